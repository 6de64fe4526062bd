"""Why a client is left out, and the remedies that would serve it. Each is timed before it is offered."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial

from routing.errors import InputError
from routing.rounds.day import Client, Day, Vehicle
from routing.rounds.plan import LeftOut, Order, Reason, RoundsRemedy
from routing.rounds.reading.hours import anchors_of, on_the_day, shift_of
from routing.rounds.repair import fitted_in, fitted_in_soonest
from routing.rounds.search import Effort
from routing.rounds.solving import Solved, served_by, solve
from routing.rounds.timing import RoundTimer
from routing.traffic.clock import later
from routing.traffic.driving import BY_CAR
from routing.trips.windows import Window, window_ends

USUAL_RELOAD_S = 20 * 60
_MOST_FITTED = 20
"""For further clients, a remedy takes a vehicle of its own without looking for room on a round."""
NO_ROAD = "No road that its vehicle may drive leads there and on to the round's end."
_MESSAGES: dict[Reason, str] = {
    "no_road": NO_ROAD,
    "load": "Its load is more than any vehicle that may serve it can carry.",
    "window": "No vehicle can be there before its window closes.",
    "shift": "No vehicle can serve it and be back before the shift ends.",
    "no_vehicle": "No vehicle has the time or the room left for it.",
}
_NO_BREAK = "No vehicle can serve it, take its break and be back before the shift ends."


def with_remedy(day: Day, number: int, remedy: RoundsRemedy) -> Day:
    """Return the day with the changes that a remedy for this client makes."""
    client, vehicles = day.clients[number], list(day.vehicles)
    if remedy.window:
        client = replace(client, window=_read_window(day, remedy.window))
    if remedy.untie:
        client = replace(client, vehicle=None)
    for place, vehicle in enumerate(day.vehicles):
        if vehicle.name == remedy.of_vehicle:
            vehicles[place] = changed = replace(
                vehicle,
                shift=_read_shift(day, remedy.shift) if remedy.shift else vehicle.shift,
                capacity=remedy.capacity or vehicle.capacity,
                volume=remedy.volume or vehicle.volume,
                driving=BY_CAR if remedy.vehicle else vehicle.driving,
            )
            vehicles += _copies(changed, remedy.more_vehicles, day)
    if remedy.reload_s is not None:
        vehicles = [replace(vehicle, reload_s=remedy.reload_s) for vehicle in vehicles]
    clients = (*day.clients[:number], client, *day.clients[number + 1 :])
    return replace(day, clients=clients, vehicles=tuple(vehicles))


def explain(timer: RoundTimer, solved: Solved, numbers: Sequence[int], effort: Effort) -> list[LeftOut]:
    """Say of each of these clients why it is in no round, and what would help."""
    day = timer.day
    orders = dict.fromkeys(day.vehicles, Order()) | {
        each.vehicle: each.order for each in solved.rounds.values()
    }
    servable = [each for each in numbers if solved.able[each]]
    crowded_out = _for_crowded_out(timer, solved, orders, servable, effort)
    spare = max((remedy.more_vehicles for each in crowded_out.values() for remedy in each), default=0)
    left_out = []
    reason: Reason
    for count, number in enumerate(numbers):
        if number in crowded_out:
            reason, remedies = "no_vehicle", crowded_out[number]
        else:
            reason, remedies = _Alone(timer, number, orders, spare).diagnose(may_fit=count < _MOST_FITTED)
        name, message = day.clients[number].name, _MESSAGES[reason]
        if reason == "shift" and any(vehicle.rest for vehicle in day.vehicles):
            message = _NO_BREAK
        left_out.append(
            LeftOut(client=number, name=name, reason=reason, message=message, remedies=tuple(remedies))
        )
    return left_out


def _for_crowded_out(
    timer: RoundTimer, solved: Solved, orders: dict[Vehicle, Order], numbers: Sequence[int], effort: Effort
) -> dict[int, list[RoundsRemedy]]:
    """Offer enough vehicles for all these clients, as with fewer a new plan might leave the same one out."""
    day, remedies = timer.day, dict[int, list[RoundsRemedy]]()
    usefulness, by_vehicle = (
        Counter(each for number in numbers for each in solved.able[number]),
        defaultdict(list),
    )
    for number in numbers:
        by_vehicle[max(solved.able[number], key=usefulness.__getitem__)].append(number)
    untied = replace(
        day, clients=tuple(replace(each, vehicle=None) if each.tied_to else each for each in day.clients)
    )
    for kind, clients in by_vehicle.items():
        vehicle = day.vehicles[kind]
        extra = replace(untied, vehicles=tuple(_copies(vehicle, len(clients), day)))
        rounds = solve(RoundTimer(timer.router, extra), extra, clients, range(len(clients)), effort).rounds
        for number in served_by(rounds):
            untie = bool(day.clients[number].tied_to)
            more = max(len(rounds) - len(_idle_like(vehicle, orders)), 0 if untie else 1)
            remedies[number] = [RoundsRemedy(of_vehicle=vehicle.name, more_vehicles=more, untie=untie)]
    if remedies and _lacks_room(day, solved):
        reloading = with_remedy(day, 0, remedy := RoundsRemedy(reload_s=USUAL_RELOAD_S))
        wanted = [number for number, able in solved.able.items() if able]
        if served_by(solve(timer, reloading, wanted, range(len(day.vehicles)), effort).rounds) >= set(wanted):
            remedies = {number: [*others, remedy] for number, others in remedies.items()}
    return remedies


def _idle_like(vehicle: Vehicle, orders: dict[Vehicle, Order]) -> list[Vehicle]:
    """Return the vehicles of this one's kind that have no round."""
    return [
        each for each, order in orders.items() if not order and replace(each, name=vehicle.name) == vehicle
    ]


def _lacks_room(day: Day, solved: Solved) -> bool:
    """Tell whether no vehicle may reload, and one is over half full."""
    is_full = (
        each.load > each.vehicle.capacity / 2 or each.volume > each.vehicle.volume / 2
        for each in solved.rounds.values()
    )
    return all(vehicle.reload_s is None for vehicle in day.vehicles) and any(is_full)


class _Alone:
    """A client that may not be servable even by a vehicle of its own."""

    def __init__(
        self, timer: RoundTimer, number: int, orders: dict[Vehicle, Order], spare_vehicles: int
    ) -> None:
        self._timer, self._number, self._orders, self._spare = timer, number, orders, spare_vehicles
        self._day, self._client = timer.day, timer.day.clients[number]

    def diagnose(self, *, may_fit: bool) -> tuple[Reason, list[RoundsRemedy]]:
        """Return the reason and the remedies, for the vehicle that comes nearest to serving it.

        Of vehicles that come as near, an idle one is taken. `may_fit` also looks for room on a round.
        """
        allowed = [each for each in self._day.vehicles if self._client.tied_to in (None, each.name)]
        kinds: dict[Vehicle, Vehicle] = {}
        for each in sorted(allowed, key=lambda each: bool(self._orders[each])):
            kinds.setdefault(replace(each, name=""), each)
        faults, vehicle = min(
            ((self._faults(each), each) for each in kinds.values()), key=lambda each: _gravity(each[0])
        )
        found = dict.fromkeys(self._remedies(vehicle, faults, may_fit=may_fit))
        remedies = [each for each in found if each != RoundsRemedy(of_vehicle=each.of_vehicle)]
        return faults[0] if faults else "no_vehicle", remedies

    def _faults(self, vehicle: Vehicle) -> list[Reason]:
        timed = self._timer.round(vehicle, (self._number,))
        faults: list[Reason] = [] if timed else ["no_road"]
        if timed := timed or self._timer.round(replace(vehicle, driving=BY_CAR), (self._number,)):
            late = {entry.kind for entry in timed.timetable if entry.late_s}
            checks: dict[Reason, object] = {
                "load": timed.is_overloaded,
                "window": "stop" in late,
                "shift": late - {"stop"},
            }
            faults += [reason for reason, fails in checks.items() if fails]
        return faults

    def _remedies(self, vehicle: Vehicle, faults: list[Reason], *, may_fit: bool) -> Iterator[RoundsRemedy]:
        client, orders, nearest = self._client, self._orders, vehicle.name
        base = RoundsRemedy(of_vehicle=vehicle.name, vehicle="car" if "no_road" in faults else None)
        if (weight := max(client.load, client.pickup)) > vehicle.capacity:
            base = replace(base, capacity=weight)
        if client.volume > vehicle.volume:
            base = replace(base, volume=client.volume)
        fitted = self._on_a_round(vehicle, faults, base, orders) if may_fit and not self._spare else None
        if fitted:
            yield fitted
        if orders[vehicle] and not self._spare and (idle := _idle_like(vehicle, orders)):
            vehicle, base = (
                idle[0],
                replace(base, of_vehicle=idle[0].name, untie=True),
            )  # only a tie kept it away
        elif self._spare or orders[vehicle]:
            base = replace(base, more_vehicles=self._spare + 1, untie=bool(client.tied_to))
        own = self._stretched(vehicle, base, (self._number,))
        if own and replace(own, of_vehicle=nearest, more_vehicles=0, untie=False) != fitted:
            yield own
        if faults == ["window"] and (earlier := self._earlier(vehicle, base)):
            yield earlier
        if any(client.window) and (not own or (own.window and own.shift)):
            yield from filter(None, [self._at_another_hour(vehicle, base)])

    def _on_a_round(
        self, vehicle: Vehicle, faults: list[Reason], base: RoundsRemedy, orders: dict[Vehicle, Order]
    ) -> RoundsRemedy | None:
        """Lift the limits that the client breaks, fit it into the vehicle's round, and tighten them again."""
        clients, changed = self._changed(vehicle, base)
        if "window" in faults:
            clients[self._number] = replace(self._client, window=self._client.window._replace(closes=None))
        shift = changed.shift._replace(closes=None) if "shift" in faults else changed.shift
        sizes = {name: math.inf for name in ("capacity", "volume") if getattr(base, name)}
        loose = replace(changed, shift=shift, **sizes)  # type: ignore[arg-type]
        if "window" in faults:
            timed = fitted_in_soonest(self._timer, self._number, loose, orders[vehicle], clients)
        else:
            timed = fitted_in(self._timer, self._number, {loose: orders[vehicle]}, clients)
        if not timed:
            return None
        base = replace(base, capacity=base.capacity and timed.load, volume=base.volume and timed.volume)
        return self._stretched(vehicle, base, timed.order)

    def _stretched(self, vehicle: Vehicle, remedy: RoundsRemedy, order: Order) -> RoundsRemedy | None:
        """Put the ends of the client's window and of the shift off until this order keeps them."""
        for _ in range(3):
            clients, changed = self._changed(vehicle, remedy)
            if not (timed := self._timer.round(changed, order, clients)) or timed.is_kept:
                return remedy if timed else None
            if late_s := max(stop.late_s for stop in timed.stops if stop.client == self._number):
                remedy = replace(
                    remedy, window=self._window_text(_later_end(clients[self._number].window, late_s))
                )
            if late_s := timed.timetable[-1].late_s:
                remedy = replace(remedy, shift=self._shift_text(_later_end(changed.shift, late_s)))
        return None

    def _earlier(self, vehicle: Vehicle, base: RoundsRemedy) -> RoundsRemedy | None:
        """Begin the shift early enough for the window, if that is on the same day."""
        shift, timed = vehicle.shift, self._timer.round(vehicle, (self._number,))
        while timed and shift.opens and (late_s := timed.stops[0].late_s):
            shift = shift._replace(opens=_rounded(shift.opens, -late_s))
            if not shift.opens or shift.opens < self._day.schedule.depart:
                return None
            timed = self._timer.round(replace(vehicle, shift=shift), (self._number,))
        return replace(base, shift=self._shift_text(shift)) if timed and timed.is_kept else None

    def _at_another_hour(self, vehicle: Vehicle, base: RoundsRemedy) -> RoundsRemedy | None:
        """Move the whole window to when the vehicle would come by itself, clear of closures and its break."""
        clients, changed = self._changed(vehicle, base)
        clients[self._number] = replace(self._client, window=Window())
        timed = self._timer.round(changed, (self._number,), clients)
        if not (timed and timed.is_kept and (start := timed.stops[0].start)):
            return None
        opens = start.replace(minute=start.minute // 15 * 15, second=0)
        moved = replace(base, window=self._window_text(Window(opens, later(opens, 3600))))
        return self._stretched(vehicle, moved, (self._number,))

    def _changed(self, vehicle: Vehicle, remedy: RoundsRemedy) -> tuple[list[Client], Vehicle]:
        day = with_remedy(self._day, self._number, replace(remedy, more_vehicles=0))
        return list(day.clients), day.vehicles[self._day.vehicles.index(vehicle)]

    def _window_text(self, window: Window) -> str:
        return self._text(window, partial(_read_window, self._day))

    def _shift_text(self, shift: Window) -> str:
        return self._text(shift, partial(_read_shift, self._day))

    def _text(self, window: Window, read: Callable[[str], Window]) -> str:
        """Write the clock times alone, as in 22:00-06:55, unless they would be read as another day's."""
        clocks = "-".join(f"{end:%H:%M}" if end else "" for end in window)
        with suppress(InputError):
            if read(clocks) == window:
                return clocks
        return "/".join(end.isoformat(timespec="seconds") if end else "" for end in window)


def _read_window(day: Day, text: str) -> Window:
    """Read a client's window as a sheet's cell is read."""
    anchors = anchors_of([vehicle.shift for vehicle in day.vehicles], day.schedule.depart)
    return on_the_day(window_ends(text), anchors)


def _read_shift(day: Day, text: str) -> Window:
    return shift_of(window_ends(text), day.schedule.depart)


def _gravity(faults: list[Reason]) -> list[bool]:
    return [each in faults for each in _MESSAGES]


def _later_end(window: Window, late_s: float) -> Window:
    return window._replace(closes=window.closes and _rounded(window.closes, late_s))


def _rounded(when: datetime, by_s: float) -> datetime:
    """Move a time by more than so many seconds, in steps of five minutes, to leave a new plan room."""
    return later(when, math.copysign(300 * math.ceil((abs(by_s) + 60) / 300), by_s))


def _copies(vehicle: Vehicle, count: int, day: Day) -> list[Vehicle]:
    """Return more vehicles like this one, with numbers for names."""
    taken = {each.name for each in day.vehicles}
    names = (
        str(number)
        for number in range(len(taken) + 1, 2 * len(taken) + count + 1)
        if str(number) not in taken
    )
    return [replace(vehicle, name=name) for name, _ in zip(names, range(count), strict=False)]
