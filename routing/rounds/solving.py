"""From clients and vehicles to rounds that keep every limit: order, time exactly, and order again."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import NamedTuple

from routing.cancelling import WorkPool
from routing.rounds.day import Client, Day
from routing.rounds.model import Model, Orders, Padding, depots_of
from routing.rounds.plan import Round
from routing.rounds.repair import cut_until_kept, fitted_in
from routing.rounds.search import Effort, search
from routing.rounds.timing import RoundTimer
from routing.rounds.travel import TravelTables
from routing.traffic.clock import later, seconds_between

Progress = Callable[[str, float], None]
"""It is told the stage, which is `roads`, `ordering` or `timing`, and the share of the whole that is done."""

_SHARES = (0.6, 0.25, 0.05, 0.05, 0.05)
"""Of the effort. The second search knows each client's hour from the first, and the others only repair."""
_SPARE_S = 20
_USUAL_SHIFT_S = 9 * 3600
_MOST_FITTED = 30


class Solved(NamedTuple):
    """Rounds that keep every limit, by position in `Day.vehicles`."""

    rounds: dict[int, Round]
    able: dict[int, list[int]]
    """For each client, a vehicle of each kind that could serve it if it served no other."""


def solve(
    timer: RoundTimer,
    day: Day,
    clients: Sequence[int],
    vehicles: Sequence[int],
    effort: Effort,
    progress: Progress = lambda *_: None,
) -> Solved:
    """Plan these clients with these vehicles. `day` may have other vehicles than the timer's own."""
    if not (clients and vehicles):
        return Solved({}, {number: [] for number in clients})
    tables = TravelTables(timer, depots_of([day.vehicles[number] for number in vehicles]), clients)
    hours = {number: _likely_hour(day, day.clients[number]) for number in clients}
    padding, orders, candidates, done = Padding(), Orders(), list[dict[int, Round]](), 0.0
    modelled = partial(Model, day, clients, vehicles, partial(tables.for_vehicle, hours=hours), padding)
    for attempt, share in enumerate(_SHARES):
        _tell(progress, effort, "roads", done)
        model = modelled()
        if not attempt and (open_hours := _hours_clear_of_closures(timer, day, vehicles, model)):
            hours |= open_hours
            model = modelled()
        effort.report = partial(_report, progress, effort, done, share)
        orders, done = search(model, effort, share, orders if attempt else None), done + share
        _tell(progress, effort, "timing", done)
        rounds = time_all(timer, day, orders)
        kept = {number: timed for number, timed in rounds.items() if timed and timed.is_kept}
        if len(kept) == len(orders):
            candidates.append(kept)
        if effort.is_stopped or (attempt and len(kept) == len(orders)):
            break
        for timed in filter(None, rounds.values()):
            _learn(timed, hours, padding if attempt else Padding())
    if len(kept) < len(orders):
        cut = {number: cut_until_kept(timer, day.vehicles[number], order) for number, order in orders.items()}
        candidates.append({number: timed for number, timed in cut.items() if timed})
    missing = [each for each in clients if each not in served_by(candidates[-1])]
    # The search has weighed the clients that it left out. Those that it did not may still fit, exactly timed.
    ordered = {each for order in orders.values() for each in order}
    untried = [each for each in missing if each in ordered or not model.able[each]]
    candidates[-1] = _with_fitted(timer, day, vehicles, candidates[-1], untried[:_MOST_FITTED])
    return Solved(min(candidates, key=partial(merit, day)), model.able)


def time_all(timer: RoundTimer, day: Day, orders: Orders) -> dict[int, Round | None]:
    """Time each vehicle's order. None stands for one that no road joins."""
    with WorkPool(os.cpu_count()) as pool:
        vehicles = map(day.vehicles.__getitem__, orders)
        return dict(zip(orders, pool.map(timer.round, vehicles, orders.values()), strict=True))


def served_by(rounds: Mapping[int, Round]) -> set[int]:
    return {number for each in rounds.values() for number in each.order if number >= 0}


def merit(day: Day, rounds: Mapping[int, Round]) -> tuple[list[float], float]:
    """Return a key that is least for the plan which serves the highest priorities, and then is cheapest."""
    served = served_by(rounds)
    missed = sorted(
        (client.priority for number, client in enumerate(day.clients) if number not in served), reverse=True
    )
    return missed, sum(each.cost for each in rounds.values())


def _with_fitted(
    timer: RoundTimer, day: Day, vehicles: Sequence[int], rounds: dict[int, Round], clients: Sequence[int]
) -> dict[int, Round]:
    for client in sorted(clients, key=lambda each: -day.clients[each].priority):
        idle = {
            replace(day.vehicles[each], name=""): each for each in reversed(vehicles) if each not in rounds
        }
        tied = [each for each in vehicles if day.vehicles[each].name == day.clients[client].tied_to]
        numbers = {day.vehicles[each]: each for each in (*rounds, *idle.values(), *tied)}
        orders = {vehicle: rounds[each].order if each in rounds else () for vehicle, each in numbers.items()}
        if timed := fitted_in(timer, client, orders):
            rounds = rounds | {numbers[timed.vehicle]: timed}
    return rounds


def _likely_hour(day: Day, client: Client) -> datetime:
    """Return the middle of the time in which the client can be served."""
    opens = min(vehicle.shift.opens for vehicle in day.vehicles if vehicle.shift.opens)
    closes = max(vehicle.shift.closes or later(opens, _USUAL_SHIFT_S) for vehicle in day.vehicles)
    first, last = max(client.window.opens or opens, opens), min(client.window.closes or closes, closes)
    return later(first, max(seconds_between(first, last), 0) / 2 + client.service_s)


def _hours_clear_of_closures(
    timer: RoundTimer, day: Day, vehicles: Sequence[int], model: Model
) -> dict[int, datetime]:
    """Return another hour for each client that cannot be served at its likely one, but can by itself."""
    kinds = dict.fromkeys(replace(day.vehicles[number], name="") for number in vehicles)
    ruled = [each for each in kinds if timer.schedule(each.driving, day.schedule.depart).conditions]
    hours: dict[int, datetime] = {}
    for client in (number for number, able in model.able.items() if not able):
        rounds = (timer.round(vehicle, (client,)) for vehicle in ruled)
        if alone := next((timed for timed in rounds if timed and timed.is_kept), None):
            _learn(alone, hours, Padding())
    return hours


def _learn(timed: Round, hours: dict[int, datetime], padding: Padding) -> None:
    """Note when each client is really left, and allow more time wherever the round is late."""
    for entry, schedule in zip(timed.timetable, timed.trip.schedules[1:], strict=False):
        if entry.client is not None and schedule:
            hours[entry.client] = schedule.depart
    for client, entry in timed.delays():
        allowed_s = padding.at_service if entry.client is None else padding.before_closing
        allowed_s[client] += entry.late_s + _SPARE_S


def _report(progress: Progress, effort: Effort, done: float, share: float, part: float) -> None:
    _tell(progress, effort, "ordering", done + share * part)


def _tell(progress: Progress, effort: Effort, stage: str, done: float) -> None:
    try:
        progress(stage, done)
    except KeyboardInterrupt:
        effort.is_stopped = True
