"""With turn costs, the front is that of every legal walk, U-turns included."""

import math
import random
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from routing import Edit, Scenario
from routing.legs import dt_graphs
from routing.legs.leg import quickest_runs
from routing.output.directions import directions
from routing.roads.network import CLOSED
from routing.roads.runs import edge_runs
from routing.traffic import Times
from routing.trips import Itinerary, ScenarioRouter
from tests.importing.test_turns import RandomTown
from tests.roads.handmade import at, handmade, way
from tests.trips.test_planner import check_geometry

RUSH_HOUR = Times(depart="2026-12-21T17:00")


def walked_front(timing, start, end):
    """Try every walk over the network's own arcs that takes none twice, and add its costs up."""
    network, turns, found = timing.network, timing.delays.turns, []

    ends = edge_runs(network, np.arange(2 * network.stretch_count)).tolist()
    cost, arc_edge, arc_head = cache(timing.cost), network.arc_edge.tolist(), network.arc_head.tolist()
    arcs_from = cache(lambda node: set(np.flatnonzero(network.arc_tail == node).tolist()))
    turn_cs = cache(lambda last, edge: int(timing.delays.turn_cs[turns.number(last, edge)]))

    def go(distance, time, node, last_edge, taken):
        if any(d <= distance and t <= time for d, t in found):
            return
        if network.node_junction[node] == end.junction:
            found.append((distance, time))
        for arc in arcs_from(node) - taken:
            edge = arc_edge[arc]
            turned = time + (0 if last_edge is None else turn_cs(last_edge, edge))
            is_last = end.junction is None and edge // 2 == end.stretch
            if is_last and (part := cost(end.stretch, ends[edge][0], end.place)):
                found.append((distance + part[0], turned + part[1]))
            if whole := cost(edge // 2, *ends[edge]):
                go(distance + whole[0], turned + whole[1], arc_head[arc], edge, taken | {arc})

    start_cs = timing.start_cs(start.segment)
    if start.on_road == end.on_road:
        return [(0, 0)]
    if start.stretch == end.stretch and (direct := timing.cost(start.stretch, start.place, end.place)):
        found.append((direct[0], direct[1] + start_cs))
    if start.junction is not None:
        go(0, start_cs, start.junction, None, set())
    for arc in np.flatnonzero((network.arc_edge // 2 == start.stretch) & (start.junction is None)):
        edge = int(network.arc_edge[arc])
        if part := timing.cost(start.stretch, start.place, ends[edge][1]):
            go(part[0], part[1] + start_cs, network.arc_head[arc], edge, set())
    best = {
        pair for pair in found if not any(o != pair and o[0] <= pair[0] and o[1] <= pair[1] for o in found)
    }
    return [(distance / 10, time / 100) for distance, time in sorted(best)]


def edited_town(seed):
    town, rng = RandomTown(seed), random.Random(seed)
    spare = sorted(
        {a + b for a, b in combinations(town.points, 2)} - {"".join(sorted(p)) for p in town.way_of}
    )
    town.ways += map(way, rng.sample(spare, 4 * (seed % 2)))
    for pair, tags in town.ways:
        tags["highway"] = rng.choice(["primary", "tertiary", "residential"])
        tags["maxspeed"] = rng.choice(["5", str(5 + round(math.dist(*map(town.points.get, pair))) // 8)])
    if seed % 3 == 0:
        rng.choice(town.ways)[1]["access"] = "destination"
    effects = rng.sample([{"factor": 40}, {"factor": 0.1}, {"speed_kmh": 200}, {"closed": True}], seed % 3)
    edits = [Edit(osm_way_id=rng.randint(1, len(town.ways)), **effect) for effect in effects]
    return town, ScenarioRouter.of(handmade(town.points, *town.ways, *town.restrictions), Scenario(edits))


@pytest.mark.slow
@pytest.mark.parametrize("quick_dt_nodes", [10**6, 0], ids=["DT graph", "directed search"])
def test_fronts_with_turn_costs_equal_brute_force(quick_dt_nodes, monkeypatch):
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", quick_dt_nodes)
    sizes, u_turns = [], 0
    for seed in range(90):
        (town, router), rng = edited_town(seed), random.Random(seed)
        for _ in range(5):
            corners = rng.sample(list(town.points.values()), 2)
            ends = [at(*(metres + rng.choice([0, rng.uniform(-40, 40)]) for metres in xy)) for xy in corners]
            trip = router.plan(Itinerary.of(router.network, ends, RUSH_HOUR))
            assert trip.front == walked_front(trip.timing, *trip.waypoints), seed
            check_geometry(trip)
            for route in map(trip.route, range(len(trip.front))):
                steps = directions(route)
                assert sum(step.time_s for step in steps) == pytest.approx(route.time_s)
                u_turns += any(step.turn == "u_turn" for step in steps)
            sizes.append(len(trip.front))
    assert max(sizes) > 2
    assert u_turns > 0


def test_the_quickest_route_alone_is_the_fronts_last():
    compared = 0
    for seed in range(20):
        town, router = edited_town(seed)
        corners = list(town.points.values())
        trip = router.plan(
            Itinerary.of(
                router.network, (at(*corners[0]), at(corners[-1][0] - 30, corners[-1][1])), RUSH_HOUR
            )
        )
        timing, runs = trip.timing, quickest_runs(trip.timing, *trip.waypoints)
        assert bool(len(runs)) == bool(trip.front)
        if trip.front and trip.front[-1][1]:
            stretches = timing.network.first_point.searchsorted(runs.min(axis=1), "right") - 1
            running_cs = [timing.cost(stretch, *run)[1] for stretch, run in zip(stretches, runs, strict=True)]
            assert CLOSED not in running_cs
            total_cs = sum(running_cs) + timing.delays_cs(runs).sum() + trip.route(0).start_cs
            assert total_cs / 100 == trip.front[-1][1]
            compared += 1
    assert compared > 10
