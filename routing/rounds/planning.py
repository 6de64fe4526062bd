"""Planning a day's rounds, and timing rounds whose order is given."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

from routing.errors import FarFromRoadError, InputError, Notice
from routing.roads.snapping import near_enough, nearest_places
from routing.rounds.day import MAX_CLIENTS, Day
from routing.rounds.left_out import NO_ROAD, explain
from routing.rounds.plan import RELOAD, LeftOut, Order, Plan, Round, tidy, without
from routing.rounds.repair import cut_off
from routing.rounds.search import Effort
from routing.rounds.solving import Progress, merit, served_by, solve, time_all
from routing.rounds.timing import RoundTimer
from routing.trips.constraints import Constraints
from routing.trips.notices import moved_far
from routing.trips.scenario_router import ScenarioRouter

_REMEDIES_SHARE = 0.15
"""Of the effort, for each search that a remedy needs."""


def plan_rounds(
    router: ScenarioRouter,
    day: Day,
    *,
    seconds: float | None = None,
    seed: int = 1,
    progress: Progress = lambda *_: None,
    locked: Mapping[int, Order] | None = None,
) -> Plan:
    """Find rounds that keep every window, load and shift at the confidence, and cost little.

    The search for their orders takes `seconds`, or else a number of steps that gives the same plan for the
    same day and seed. Ctrl-C, or a KeyboardInterrupt from `progress`, ends it with the best plan so far.
    `locked` has orders that stay as they are, by position in `day.vehicles`.

    Raises:
        InputError: There are too many clients, or a vehicle starts or ends far from every road.
    """
    timer, unusable = RoundTimer(router, day), _unusable(router, day)
    fixed = _time(timer, locked or {}, unusable)
    clients = [each for each in range(len(day.clients)) if each not in {*unusable, *served_by(fixed)}]
    vehicles = [each for each in range(len(day.vehicles)) if each not in fixed]
    effort = Effort(usual_iterations(len(clients)), seconds, seed)
    with effort.stopped_by_ctrl_c():
        solved = solve(timer, day, clients, vehicles, effort, progress)
    rounds = solved.rounds | fixed

    today = _given_plan(timer, orders, unusable) if (orders := todays_orders(day)) else None
    if today and not locked and all(map(_is_allowed, today.rounds)):
        own = {day.vehicles.index(each.vehicle): each for each in today.rounds}
        rounds = min(rounds, own, key=lambda each: merit(day, each))
    brief = Effort(
        int(effort.iterations * _REMEDIES_SHARE),
        seconds and seconds * _REMEDIES_SHARE,
        seed,
        effort.is_stopped,
    )
    missing = sorted(set(clients) - served_by(rounds))
    plan = _plan(
        timer, rounds, [*unusable.values(), *explain(timer, solved._replace(rounds=rounds), missing, brief)]
    )
    stopped = [Notice("stopped_early", "The search was stopped, so a cheaper plan may well exist.")]
    return replace(plan, today=today, warnings=(*plan.warnings, *stopped * effort.is_stopped))


def time_orders(router: ScenarioRouter, day: Day, orders: Mapping[int, Order]) -> Plan:
    """Time orders as they stand, by position in `day.vehicles`. Their rounds may be late or overloaded.

    Raises:
        InputError: An order names a vehicle or a client that the day lacks, or a client twice.
    """
    return _given_plan(RoundTimer(router, day), orders, _unusable(router, day))


def time_rounds(router: ScenarioRouter, day: Day, orders: Mapping[int, Order]) -> list[Round]:
    """Return only the rounds of `time_orders`. It is quicker, as it looks at no client outside them."""
    ordered = {each for order in orders.values() for each in order}
    return list(_time(RoundTimer(router, day), orders, _unusable(router, day, among=ordered)).values())


def todays_orders(day: Day) -> dict[int, Order]:
    """Return the orders that the clients' own `vehicle`, `order` and `trip` give."""
    by_name = {vehicle.name: number for number, vehicle in enumerate(day.vehicles)}
    orders: dict[int, list[int]] = defaultdict(list)
    given = [
        (each.trip, each.order, number) for number, each in enumerate(day.clients) if each.order is not None
    ]
    for trip, _, number in sorted(given):
        if (vehicle := by_name.get(day.clients[number].vehicle or day.vehicles[0].name)) is not None:
            order = orders[vehicle]
            order += [RELOAD] * bool(order and day.clients[order[-1]].trip != trip) + [number]
    return {vehicle: tuple(order) for vehicle, order in orders.items()}


def usual_iterations(client_count: int) -> int:
    """Return how many steps the search takes unless it is given seconds."""
    return min(40 * client_count, 4000 + 12 * client_count)


def _is_allowed(given: Round) -> bool:
    """Tell whether a given round keeps every limit, and reloads only if its vehicle may."""
    return given.is_kept and (given.vehicle.reload_s is not None or RELOAD not in given.order)


def _given_plan(timer: RoundTimer, orders: Mapping[int, Order], unusable: dict[int, LeftOut]) -> Plan:
    rounds, left_out = _time(timer, orders, unusable), dict(unusable)
    ordered = {each for order in orders.values() for each in order}
    for number in set(range(len(timer.day.clients))) - served_by(rounds) - unusable.keys():
        name = timer.day.clients[number].name
        if number in ordered:
            left_out[number] = LeftOut(client=number, name=name, reason="no_road", message=NO_ROAD)
        else:
            left_out[number] = LeftOut(
                client=number, name=name, reason="unplanned", message="It is in no round."
            )
    return _plan(timer, rounds, list(left_out.values()))


def _time(timer: RoundTimer, given: Mapping[int, Order], unusable: Mapping[int, LeftOut]) -> dict[int, Round]:
    """Time given orders, without the clients that no road joins to them."""
    day, numbers = timer.day, [each for order in given.values() for each in order if each != RELOAD]
    if not (set(given) <= set(range(len(day.vehicles))) and set(numbers) <= set(range(len(day.clients)))):
        raise InputError("An order names a vehicle or a stop that the day does not have.")
    if len(set(numbers)) < len(numbers):
        raise InputError("The orders have one stop twice.")
    orders = {
        number: tidy(tuple(each for each in order if each not in unusable)) for number, order in given.items()
    }
    rounds = time_all(timer, day, {number: order for number, order in orders.items() if order})
    for number in rounds:
        vehicle, order = day.vehicles[number], orders[number]
        while not rounds[number] and (order := without(order, cut_off(timer, vehicle, order))):
            rounds[number] = timer.round(vehicle, order)
    return {number: timed for number, timed in rounds.items() if timed}


def _unusable(router: ScenarioRouter, day: Day, among: Container[int] | None = None) -> dict[int, LeftOut]:
    """Return the clients whose rows could not be read, or that lie far from every road."""
    if len(day.clients) > MAX_CLIENTS:
        raise InputError(f"A day may have {MAX_CLIENTS:,} stops, not {len(day.clients):,}: split it by area.")
    clients = {number: each for number, each in enumerate(day.clients) if among is None or number in among}
    placed = {number: each.position for number, each in clients.items() if each.position and not each.fault}
    unusable = {
        number: LeftOut(
            client=number, name=each.name, reason="unreadable", message=each.fault or "It has no position."
        )
        for number, each in clients.items()
        if number not in placed
    }
    for number, waypoint in zip(placed, nearest_places(router.network, list(placed.values())), strict=True):
        try:
            near_enough(router.network, waypoint)
        except FarFromRoadError as error:
            name = day.clients[number].name
            unusable[number] = LeftOut(client=number, name=name, reason="no_road", message=str(error))
    return unusable


def _plan(timer: RoundTimer, rounds: Mapping[int, Round], left_out: list[LeftOut]) -> Plan:
    return Plan(
        day=timer.day,
        rounds=tuple(rounds[number] for number in sorted(rounds)),
        left_out=tuple(sorted(left_out, key=lambda each: each.client)),
        warnings=tuple(dict.fromkeys(_warnings(timer, rounds))),
    )


def _warnings(timer: RoundTimer, rounds: Mapping[int, Round]) -> Iterator[Notice]:
    yield from timer.day.warnings
    for driving in dict.fromkeys(vehicle.driving for vehicle in timer.day.vehicles):
        yield from timer.router.warnings(is_timed=True, constraints=Constraints(driving=driving))
    for each in rounds.values():
        start, *others = each.trip.waypoints
        yield from moved_far([start, *others[-1:] * bool(each.vehicle.end)])
        for entry, waypoint in zip(each.timetable, others, strict=True):
            for notice in moved_far([waypoint] * (entry.kind == "stop")):
                yield replace(notice, message=f"{entry.name}: {notice.message}")
