"""A day's rounds beside VROOM and plain PyVRP, which fix one road and one time for each pair of stops.

All get the same day, rates, margin and seconds of search. A peer's orders are then driven on its own roads at
their true hours, from the best departure for them, and priced as ours are.
"""

import random
from collections.abc import Sequence
from datetime import timedelta
from importlib.util import find_spec
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from benchmarks.day import MORNING, near_one_another
from benchmarks.measuring import SEED, Figures
from routing.arrays import Ints
from routing.legs.blends import QUICKEST, SHORTEST, Blend, BlendSearch
from routing.legs.destinations import Destinations
from routing.legs.entry_points import start_at
from routing.roads.network import CS_PER_S, DM_PER_M, Network
from routing.rounds.day import Client, Day, Vehicle
from routing.rounds.planning import plan_rounds
from routing.rounds.timing import when_to_leave
from routing.traffic.clock import seconds_between
from routing.traffic.schedule import Times
from routing.trips import Itinerary, ScenarioRouter
from routing.trips.itinerary import Stop
from routing.trips.planner import Planner, waypoints_of
from routing.trips.timetable import TripClock
from routing.trips.windows import Window

SECONDS_BY_STOPS = {40: 2, 200: 10}
WINDOWS_MIN = (30, 120)
SHIFT_H, CAPACITY, PEERS_HOUR = 12, 1000, 12
MONEY = 100_000
Orders = Sequence[Sequence[int]]


class Result(NamedTuple):
    """What a plan comes to."""

    vehicles: int
    km: float
    hours: float
    late_stops: int

    def running_cost(self, day: Day) -> float:
        return self.km * day.vehicles[0].costs.per_km + self.hours * day.vehicles[0].costs.per_hour


def run(network: Network) -> Figures:
    router, figures = ScenarioRouter.of(network), Figures()
    peers = {"pyvrp": (_pyvrp, QUICKEST), "pyvrp_shortest": (_pyvrp, SHORTEST)}
    peers |= {"vroom": (_vroom, QUICKEST)} if find_spec("vroom") else {}
    for (count, seconds), minutes in product(SECONDS_BY_STOPS.items(), WINDOWS_MIN):
        day, case = seeded_day(router, count, minutes), f"{count}_stops_{minutes}_min"
        plan = plan_rounds(router, day, seconds=seconds)
        if plan.left_out:
            raise AssertionError(f"{case}: {plan.left_out[0]}")
        ours = Result(len(plan.rounds), plan.distance_m / 1000, plan.time_s / 3600, len(plan.late_stops))
        figures |= {f"{case}_{name}": value for name, value in ours._asdict().items()}
        for name, (order, blend) in peers.items():
            theirs = driven(router, day, order(day, *matrices(router, day, blend), seconds), blend)
            saved = 1 - ours.running_cost(day) / theirs.running_cost(day)
            figures |= {
                f"{case}_{name}_vehicles": theirs.vehicles,
                f"{case}_{name}_late_stops": theirs.late_stops,
            }
            figures[f"{case}_{name}_saved_percent"] = 100 * saved
    return figures


def seeded_day(router: ScenarioRouter, count: int, window_min: int) -> Day:
    """Stops of ten minutes round one depot, whose windows open from 09:00 to 16:00."""
    rng, (depot, *places) = random.Random(SEED), near_one_another(router.network, count + 1)
    schedule = router.schedule(Times(depart=MORNING))
    assert schedule
    clients, morning = [], schedule.depart
    for number, place in enumerate(places):
        opens = morning + timedelta(minutes=rng.randrange(120, 541, 15))
        window, load = Window(opens, opens + timedelta(minutes=window_min)), rng.randrange(10, 61)
        clients.append(Client(name=f"Shop {number}", position=place, window=window, service_s=600, load=load))
    shift = Window(morning, morning + timedelta(hours=SHIFT_H))
    vans = (
        Vehicle(name=str(n + 1), start=depot, end=depot, shift=shift, capacity=CAPACITY)
        for n in range(count // 4)
    )
    return Day(clients=tuple(clients), vehicles=tuple(vans), schedule=schedule.at(morning.replace(hour=0)))


def matrices(router: ScenarioRouter, day: Day, blend: Blend) -> tuple[Ints, Ints]:
    """Return metres, and seconds with the margin, in the traffic of noon. The depot comes first."""
    timing = router.finder_at(day.schedule.at(day.schedule.depart.replace(hour=PEERS_HOUR))).timing
    places = waypoints_of(
        router.network, [day.vehicles[0].start, *filter(None, (each.position for each in day.clients))]
    )
    search = BlendSearch(Destinations(timing, places), blend)
    pairs = np.array(
        [search.pairs_from(start_at(timing, each, is_via=each is not places[0])) for each in places]
    )
    allowed_s = pairs[..., 1] / CS_PER_S * day.schedule.margin().long_stretch
    return np.rint(pairs[..., 0] / DM_PER_M).astype(np.int64), np.ceil(allowed_s).astype(np.int64)


def driven(router: ScenarioRouter, day: Day, orders: Orders, blend: Blend) -> Result:
    """Time each order on the quickest or the shortest road of every leg."""
    if sorted(each for order in orders for each in order) != list(range(len(day.clients))):
        raise AssertionError("A peer did not serve every stop once.")
    van, route, distance_dm, time_cs, late = day.vehicles[0], 0 if blend == SHORTEST else -1, 0, 0, 0
    assert van.shift.opens
    for order in orders:
        clients = map(day.clients.__getitem__, order)
        via = [Stop(each.position, each.service_s, each.window) for each in clients if each.position]
        itinerary = Itinerary((Stop(van.start), *via, Stop(van.start)), day.schedule.at(van.shift.opens))
        planner = Planner(
            router.finder_at, waypoints_of(router.network, [each.position for each in itinerary.stops])
        )
        itinerary = itinerary.leaving_at(
            when_to_leave(planner, itinerary, lambda pairs: int(pairs[route, 1]))
        )
        legs = np.array([planner.legs.found(leg).leg.pairs[route] for leg in planner.legs.of(itinerary)])
        clock = TripClock(itinerary)
        distance_dm, time_cs = distance_dm + legs[:, 0].sum(), time_cs + clock.typical_cs(legs[:, 1])[-1]
        late += sum(map(bool, clock.late_s(legs[:, 1])))
    return Result(len(orders), distance_dm / DM_PER_M / 1000, time_cs / CS_PER_S / 3600, late)


def _span_s(day: Day, window: Window) -> list[int]:
    """A window closes sooner by the margin's reserve, as it does for our own search."""
    opens_s, closes_s = (seconds_between(day.schedule.depart, end) for end in window if end)
    return [int(opens_s), int(closes_s - day.schedule.margin().reserve_s())]


def _pyvrp(day: Day, distance_m: Any, time_s: Any, seconds: float) -> Orders:
    van, clients = day.vehicles[0], []
    for place, each in enumerate(day.clients, 1):
        opens_s, closes_s = _span_s(day, each.window)
        clients.append(pyvrp.Client(place, [int(each.load)], [], int(each.service_s), opens_s, closes_s))
    opens_s, closes_s = _span_s(day, van.shift)
    fleet = pyvrp.VehicleType(
        len(day.vehicles),
        [CAPACITY],
        fixed_cost=round(MONEY * van.costs.per_vehicle),
        tw_early=opens_s,
        tw_late=closes_s,
        unit_distance_cost=round(MONEY * van.costs.per_km / 1000),
        unit_duration_cost=round(MONEY * van.costs.per_hour / 3600),
    )
    places = [pyvrp.Location(0, 0) for _ in distance_m]
    data = pyvrp.ProblemData(places, clients, [pyvrp.Depot(0)], [fleet], [distance_m], [time_s])
    routes = pyvrp.solve(data, MaxRuntime(seconds), seed=1, collect_stats=False).best.routes()
    return [[each.idx for each in route if each.is_client()] for route in routes]


def _vroom(day: Day, distance_m: Ints, time_s: Ints, seconds: float) -> Orders:
    """VROOM prices driving and service, but not waiting. It gets its deepest exploration, on both cores."""
    import vroom

    problem, van = vroom.Input(), day.vehicles[0]
    problem.set_durations_matrix("car", time_s.astype(np.uint32))
    problem.set_distances_matrix("car", distance_m.astype(np.uint32))
    costs = vroom.VehicleCosts(
        *(round(1000 * each) for each in (van.costs.per_vehicle, van.costs.per_hour, van.costs.per_km))
    )
    shift = vroom.TimeWindow(*_span_s(day, van.shift))
    for number in range(len(day.vehicles)):
        problem.add_vehicle(
            vroom.Vehicle(number, start=0, end=0, capacity=[CAPACITY], time_window=shift, costs=costs)
        )
    for number, each in enumerate(day.clients):
        window = vroom.TimeWindow(*_span_s(day, each.window))
        problem.add_job(
            vroom.Job(
                number,
                number + 1,
                default_service=int(each.service_s),
                delivery=[int(each.load)],
                time_windows=[window],
            )
        )
    steps = problem.solve(exploration_level=5, nb_threads=2, timeout=timedelta(seconds=seconds)).routes
    return [list(map(int, each["id"])) for _, each in steps[steps["type"] == "job"].groupby("vehicle_id")]
