"""The distances and times between a day's places, as the search for an order takes them."""

import os
from collections.abc import Hashable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.cancelling import WorkPool
from routing.legs.blends import NO_ROUTE, QUICKEST, Blend, BlendSearch
from routing.legs.destinations import Destinations
from routing.legs.entry_points import start_at
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.rounds.day import Vehicle
from routing.rounds.timing import RoundTimer
from routing.traffic.schedule import Schedule

NO_ROAD_S = 2 * 24 * 3600
"""It stands for the time and for the distance where no road leads."""


class Travel(NamedTuple):
    """`[from, to]` for one kind of vehicle. The places are a day's depots, and then its clients."""

    distance_m: Ints
    time_s: Ints


class TravelTables:
    """Works out `Travel` for some clients, with each row at the hour when its client is likely to be left.

    The planner will later choose each leg's road. So the time is the quickest road's, with its margin, which
    says what is possible. With it goes the distance that makes it cost as much as the cheapest road.
    """

    def __init__(self, timer: RoundTimer, depots: Sequence[LatLon], clients: Sequence[int]) -> None:
        self._timer, self._depot_count, self._clients = timer, len(depots), clients
        positions = (timer.day.clients[number].position for number in clients)
        self._positions = [*depots, *filter(None, positions)]
        self._rows: dict[Hashable, dict[int, Ints]] = {}

    def for_vehicle(self, vehicle: Vehicle, hours: Mapping[int, datetime]) -> Travel:
        """`hours` says when each client is left. A depot's row has each client at that client's hour."""
        size, depots = len(self._positions), range(self._depot_count)
        by_situation: dict[Hashable, tuple[Schedule, list[int]]] = {}
        for place, number in enumerate(self._clients, self._depot_count):
            schedule = self._timer.schedule(vehicle.driving, hours[number])
            by_situation.setdefault(schedule.situation, (schedule, []))[1].append(place)
        table = np.zeros((size, size, 2), np.int64)
        for schedule, places in by_situation.values():
            rows = self._rows_at(vehicle, schedule, [*depots, *places])
            for place in places:
                table[place] = rows[place]
            for depot in depots:
                table[depot, [*depots, *places]] = rows[depot][[*depots, *places]]
        table[range(size), range(size)] = 0
        return Travel(table[..., 0], table[..., 1])

    def _rows_at(self, vehicle: Vehicle, schedule: Schedule, places: list[int]) -> dict[int, Ints]:
        per_m, per_s = vehicle.costs.per_km / 1000, vehicle.costs.per_hour / 3600
        rows = self._rows.setdefault((vehicle.driving, per_m, per_s, schedule.situation), {})
        if not (missing := [place for place in places if place not in rows]):
            return rows
        timing = self._timer.router.finder_at(schedule, vehicle.driving).timing
        waypoints, stretch = (
            self._timer.waypoints(self._positions, vehicle.driving),
            schedule.margin().long_stretch,
        )
        destinations, cheapest = Destinations(timing, waypoints), Blend.of(per_m / DM_PER_M, per_s / CS_PER_S)
        searches = [BlendSearch(destinations, blend) for blend in (QUICKEST, cheapest)]

        def row_from(place: int) -> Ints:
            start = start_at(timing, waypoints[place], is_via=place >= self._depot_count)
            quick, cheap = (search.pairs_from(start) for search in searches)
            (_, quick_s), (cheap_m, cheap_s) = (
                (quick / (DM_PER_M, CS_PER_S)).T,
                (cheap / (DM_PER_M, CS_PER_S)).T,
            )
            distance_m = cheap_m + (per_s / per_m * (cheap_s - quick_s) if per_m else 0)
            row = np.column_stack((np.rint(distance_m), np.ceil(quick_s * stretch)))
            return np.where(quick == NO_ROUTE, NO_ROAD_S, row).astype(np.int32)

        with WorkPool(os.cpu_count()) as pool:
            rows |= zip(missing, pool.map(row_from, missing), strict=True)
        return rows
