"""A day planned by a rule of thumb, to compare a plan with where the sheet has none of its own."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from routing.arrays import Bools
from routing.rounds.day import Day, Vehicle
from routing.rounds.plan import RELOAD, Order, tidy
from routing.rounds.timing import RoundTimer
from routing.rounds.travel import NO_ROAD_S, Travel, TravelTables
from routing.traffic.clock import seconds_between
from routing.trips.scenario_router import ScenarioRouter


def rule_of_thumb(router: ScenarioRouter, day: Day, clients: Sequence[int]) -> dict[int, Order]:
    """Fill the vehicles in turn. Each always drives to the client that it can start soonest.

    It goes by the same road times and margins as the search does, and takes only clients that keep their
    window, the load and the shift. Those for which no vehicle is left are in no order.
    """
    if not clients:
        return {}
    depots = list({place: None for each in day.vehicles for place in (each.start, each.end) if place})
    tables = TravelTables(RoundTimer(router, day), depots, clients)
    first = min(each.shift.opens for each in day.vehicles if each.shift.opens)
    hours = {number: max(day.clients[number].window.opens or first, first) for number in clients}
    rule, orders, travels = _Rule(day, clients, len(depots)), {}, dict[Vehicle, Travel]()
    for number, vehicle in enumerate(day.vehicles):
        if (kind := replace(vehicle, name="")) not in travels:
            travels[kind] = tables.for_vehicle(vehicle, hours)
        end = depots.index(vehicle.end) if vehicle.end else None
        if order := rule.order(vehicle, travels[kind], depots.index(vehicle.start), end):
            orders[number] = order
    return orders


class _Rule:
    """The clients as arrays, with their times in seconds from midnight, and which of them still wait."""

    def __init__(self, day: Day, numbers: Sequence[int], depot_count: int) -> None:
        self._midnight, self._numbers, self._first = day.schedule.depart, numbers, depot_count
        clients = [day.clients[number] for number in numbers]
        self._opens_s = np.array([self._seconds(each.window.opens, 0) for each in clients])
        self._closes_s = np.array([self._seconds(each.window.closes, NO_ROAD_S) for each in clients])
        self._service_s = np.array([each.service_s for each in clients])
        self._amounts = np.array([(each.load + each.pickup, each.volume) for each in clients])
        self._ties = [each.tied_to for each in clients]
        self._waits = np.ones(len(clients), np.bool_)

    def order(self, vehicle: Vehicle, travel: Travel, start: int, end: int | None) -> Order:
        """Return a vehicle's round. `start` and `end` are places of `travel`."""
        allowed: Bools = np.array([tie in (None, vehicle.name) for tie in self._ties])
        home_s = 0 if end is None else travel.time_s[self._first :, end]
        now_s, back_s = self._seconds(vehicle.shift.opens, 0), self._seconds(vehicle.shift.closes, NO_ROAD_S)
        empty = np.array([vehicle.capacity, vehicle.volume])
        order, place, room, rest = list[int](), start, empty, vehicle.rest
        while True:
            if rest and now_s >= self._seconds(rest.window.opens, 0):
                now_s, rest = now_s + rest.duration_s, None
            starts_s = np.maximum(now_s + travel.time_s[place, self._first :], self._opens_s)
            fits = self._waits & allowed & (self._amounts <= room).all(axis=1)
            fits &= (starts_s <= self._closes_s) & (starts_s + self._service_s + home_s <= back_s)
            if fits.any():
                index = int(np.lexsort((travel.time_s[place, self._first :], starts_s, ~fits))[0])
                self._waits[index], place = False, self._first + index
                now_s, room = starts_s[index] + self._service_s[index], room - self._amounts[index]
                order.append(self._numbers[index])
            elif vehicle.reload_s is not None and place != start:
                now_s, place, room = now_s + travel.time_s[place, start] + vehicle.reload_s, start, empty
                order.append(RELOAD)
            else:
                return tidy(tuple(order))

    def _seconds(self, when: datetime | None, otherwise_s: float) -> float:
        return seconds_between(self._midnight, when) if when else otherwise_s
