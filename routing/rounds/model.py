"""A day as PyVRP's problem, in whole seconds, metres and units of load and of money.

PyVRP knows no breaks. So the break that most vehicles have is cut out of the clock, in the later part of its
window, and a round takes it at the stop before that moment.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

import numpy as np
import pyvrp

from routing.arrays import Bools, Ints
from routing.roads.coordinates import LatLon
from routing.rounds.day import Client, Day, Vehicle
from routing.rounds.plan import RELOAD, Order, tidy
from routing.rounds.travel import NO_ROAD_S, Travel
from routing.traffic.clock import seconds_between

Orders = dict[int, Order]
"""By position in `Day.vehicles`."""

_NO_END_S = 2**40
_BREAK_AT = 0.6
"""How far through its window the break is cut out."""
_FULL_LOAD, _RATE_STEPS = 10**5, 200
"""Loads are scaled so that the largest capacity is at least this, and rates so that the dearest is this."""
_MOST_PRIZE_RATIO = 1000


@dataclass
class Padding:
    """Seconds to allow on top, by client, where exact timing showed a round to be late."""

    before_closing: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    at_service: dict[int, float] = field(default_factory=lambda: defaultdict(float))


def depots_of(vehicles: Sequence[Vehicle]) -> list[LatLon]:
    """Return where these vehicles start and end, in the order of `Travel`'s first places."""
    return list(dict.fromkeys(each for vehicle in vehicles for each in (vehicle.start, vehicle.end) if each))


class Model:
    """Some of a day's clients and vehicles. `travel_of` gives a vehicle's distances and times."""

    def __init__(
        self,
        day: Day,
        clients: Sequence[int],
        vehicles: Sequence[int],
        travel_of: Callable[[Vehicle], Travel],
        padding: Padding | None = None,
    ) -> None:
        self._day, self._padding = day, padding or Padding()
        fleet = [day.vehicles[number] for number in vehicles]
        self._depots = {position: place for place, position in enumerate(depots_of(fleet))}
        self._tied = list(dict.fromkeys(filter(None, (day.clients[number].tied_to for number in clients))))
        self._origin = min(vehicle.shift.opens for vehicle in fleet if vehicle.shift.opens)
        self._cut_s = self._break_to_cut(fleet)
        self._reserve_s = math.ceil(day.schedule.margin().reserve_s())
        """The part of the margin that the travel times lack. Windows and shifts close that much sooner."""
        self._scales = [_scale([getattr(each, name) for each in fleet]) for name in ("capacity", "volume")]
        self._money = _RATE_STEPS / (
            max(max(each.costs.per_km / 1000, each.costs.per_hour / 3600) for each in fleet) or 1
        )

        alike: dict[Vehicle, list[int]] = defaultdict(list)
        for number, vehicle in zip(vehicles, fleet, strict=True):
            alike[vehicle if vehicle.name in self._tied else replace(vehicle, name="")].append(number)
        self._kinds = alike
        profiles = {_profile(vehicle): vehicle for vehicle in alike}
        self._travel = {profile: travel_of(vehicle) for profile, vehicle in profiles.items()}

        self._place = {number: place for place, number in enumerate(clients, len(self._depots))}
        self.able: dict[int, list[int]] = {number: [] for number in clients}
        """For each client, a vehicle of each kind that could serve it if it served no other."""
        for vehicle, (first, *_) in alike.items():
            for number in np.array(clients)[self._could_serve(vehicle, clients)].tolist():
                self.able[number].append(first)
        self.clients = [number for number in clients if self.able[number]]

    def data(self, *, are_optional: bool) -> pyvrp.ProblemData:
        """Return the problem. Optional clients have a prize that outweighs any round to them."""
        nowhere = len(self._depots) + len(self._place)  # where a round ends that ends at its last client
        depots = [pyvrp.Depot(place) for place in (*self._depots.values(), nowhere)]
        kinds = []
        for vehicle, numbers in self._kinds.items():
            reloads = []
            if vehicle.reload_s is not None:
                reloads = [len(depots)]
                depots.append(
                    pyvrp.Depot(self._depots[vehicle.start], service_duration=math.ceil(vehicle.reload_s))
                )
            kinds.append(self._kind(vehicle, len(numbers), reloads))
        prizes = self._prizes() if are_optional else {}
        tables: list[list[Any]] = [
            [np.pad(table, (0, 1)) for table in travel] for travel in self._travel.values()
        ]
        return pyvrp.ProblemData(
            [pyvrp.Location(0, 0) for _ in range(nowhere + 1)],
            [self._client(number, prizes.get(number)) for number in self.clients],
            depots,
            kinds,
            [distance_m for distance_m, _ in tables],
            [time_s for _, time_s in tables],
        )

    def solution(self, data: pyvrp.ProblemData, orders: Orders) -> pyvrp.Solution:
        """Put orders in PyVRP's terms. Clients that are not in the problem are passed over."""
        index, routes = {number: index for index, number in enumerate(self.clients)}, []
        for kind, numbers in enumerate(self._kinds.values()):
            reloads = [
                pyvrp.Activity(pyvrp.ActivityType.DEPOT, each)
                for each in data.vehicle_type(kind).reload_depots
            ]
            for order in filter(None, map(orders.get, numbers)):
                activities = [
                    reloads[0] if each == RELOAD else pyvrp.Activity(pyvrp.ActivityType.CLIENT, index[each])
                    for each in tidy(tuple(each for each in order if each in index or each == RELOAD))
                ]
                routes += [pyvrp.Route(data, activities, kind)] if activities else []
        return pyvrp.Solution(data, routes)

    def orders(self, solution: pyvrp.Solution) -> Orders:
        """Read PyVRP's solution. Of vehicles that are alike, the first gets the round that leaves first."""
        free, orders = [iter(numbers) for numbers in self._kinds.values()], {}
        for route in sorted(solution.routes(), key=lambda route: route.start_time()):
            order = tuple(self.clients[each.idx] if each.is_client() else RELOAD for each in route)
            orders[next(free[route.vehicle_type()])] = tidy(order)
        return orders

    def _kind(self, vehicle: Vehicle, count: int, reloads: list[int]) -> pyvrp.VehicleType:
        costs, (opens_s, closes_s) = vehicle.costs, self._span_s(*vehicle.shift)
        return pyvrp.VehicleType(
            count,
            self._capacities(vehicle),
            start_depot=self._depots[vehicle.start],
            end_depot=self._depots[vehicle.end] if vehicle.end else len(self._depots),
            fixed_cost=round(min(costs.per_vehicle * self._money, 2**36)),
            tw_early=opens_s,
            tw_late=max(closes_s, opens_s),
            unit_distance_cost=math.ceil(costs.per_km / 1000 * self._money - 1e-9) or int(not costs.per_hour),
            unit_duration_cost=round(costs.per_hour / 3600 * self._money),
            profile=list(self._travel).index(_profile(vehicle)),
            reload_depots=reloads,
        )

    def _client(self, number: int, prize: int | None) -> pyvrp.Client:
        client = self._day.clients[number]
        opens_s, closes_s = self._span_s(*client.window)
        delivery, pickup = self._amounts(client)
        return pyvrp.Client(
            self._place[number],
            delivery,
            pickup,
            math.ceil(client.service_s + self._padding.at_service[number]),
            opens_s,
            max(int(closes_s - self._padding.before_closing[number]), opens_s),
            prize=prize or 0,
            required=prize is None,
        )

    def _amounts(self, client: Client) -> tuple[list[int], list[int]]:
        """Return what is delivered and picked up. A tie is a load for which only that vehicle has room."""
        (per_weight, per_volume), ties = (
            self._scales,
            [_FULL_LOAD * (name == client.tied_to) for name in self._tied],
        )
        load, volume, pickup = (
            min(math.ceil(amount - 1e-6), 2**40)
            for amount in (client.load * per_weight, client.volume * per_volume, client.pickup * per_weight)
        )
        return [load, volume, *ties], [pickup, 0, *[0] * len(ties)]

    def _capacities(self, vehicle: Vehicle) -> list[int]:
        sizes = zip((vehicle.capacity, vehicle.volume), self._scales, strict=True)
        return [
            *(2**52 if math.isinf(size) else math.floor(size * scale + 1e-6) for size, scale in sizes),
            *(2**52 * (name == vehicle.name) for name in self._tied),
        ]

    def _could_serve(self, vehicle: Vehicle, numbers: Sequence[int]) -> Bools:
        clients, time_s = (
            [self._day.clients[number] for number in numbers],
            self._travel[_profile(vehicle)].time_s,
        )
        opens_s, closes_s = np.array([self._span_s(*each.window) for each in clients]).T
        leave_s, back_by_s = self._span_s(*vehicle.shift)
        there_s: Ints = time_s[self._depots[vehicle.start], len(self._depots) :]
        back_s = time_s[len(self._depots) :, self._depots[vehicle.end]] if vehicle.end else 0 * there_s
        end_s = np.maximum(leave_s + there_s, opens_s) + [each.service_s for each in clients] + back_s
        fits = (np.array(list(map(self._amounts, clients))) <= self._capacities(vehicle)).all(axis=(1, 2))
        is_able: Bools = fits & (np.maximum(there_s, back_s) < NO_ROAD_S) & (leave_s + there_s <= closes_s)
        is_able &= end_s <= back_by_s
        return is_able

    def _prizes(self) -> dict[int, int]:
        """A client is worth more than all those of a lower priority, as far as the integers allow."""
        farthest_m, farthest_s = (
            max(int(table[table != NO_ROAD_S].max()) for table in tables)
            for tables in zip(*self._travel.values(), strict=True)
        )
        longest_s = 2 * farthest_s + max(self._day.clients[each].service_s for each in self.clients) + 86400
        base = (
            self._money * max(each.costs.of(2 * farthest_m, longest_s) for each in self._kinds)
            + 2 * farthest_m
        )
        counts, worth, lower = Counter(self._day.clients[each].priority for each in self.clients), {}, 0
        for rank, priority in enumerate(sorted(counts)):
            worth[priority] = min(lower + 1, _MOST_PRIZE_RATIO ** (rank / max(len(counts) - 1, 1)))
            lower += worth[priority] * counts[priority]
        return {
            each: round(min(base, 2**36) * worth[self._day.clients[each].priority]) for each in self.clients
        }

    def _break_to_cut(self, fleet: Sequence[Vehicle]) -> tuple[float, float]:
        """Return the second at which the break begins, and how long it is."""
        if not (rests := Counter(vehicle.rest for vehicle in fleet if vehicle.rest)):
            return math.inf, 0
        duration_s, window = rests.most_common(1)[0][0]
        ends_s = [seconds_between(self._origin, end) for end in window if end] or [0]
        return max(ends_s[0] + _BREAK_AT * (ends_s[-1] - ends_s[0]), 0), duration_s

    def _span_s(self, opens: datetime | None, closes: datetime | None) -> tuple[int, int]:
        def on_clock(when: datetime) -> float:
            (cut_s, length_s), at_s = self._cut_s, seconds_between(self._origin, when)
            return min(at_s, max(cut_s, at_s - length_s))

        opens_s = max(math.ceil(on_clock(opens)), 0) if opens else 0
        closes_s = math.floor(on_clock(closes)) if closes else _NO_END_S
        return opens_s, min(closes_s, max(closes_s - self._reserve_s, opens_s))


def _profile(vehicle: Vehicle) -> tuple[object, ...]:
    return vehicle.driving, vehicle.costs.per_km, vehicle.costs.per_hour


def _scale(capacities: Sequence[float]) -> float:
    """Return a power of ten, so that a load that just fits still does."""
    most = max(filter(math.isfinite, capacities), default=0) or _FULL_LOAD
    return float(10 ** math.ceil(math.log10(_FULL_LOAD / most)))
