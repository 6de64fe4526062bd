import math
import random
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from routing.importing.building import build_network
from routing.importing.sources import osm
from tests.roads.driving import Driver, drive, edge_point_ids, junction_point_ids
from tests.roads.handmade import handmade, handmade_with_report, restriction, way

#     n
#     |
# w - m - p - e     Ways 1 to 4 leave m for the west, north, east and south.
#     |
#     s
CROSS = {"m": (0, 0), "w": (-500, 0), "n": (0, 500), "p": (100, 0), "e": (400, 0), "s": (0, -900)}
ARMS = way("wm"), way("mn"), way("mpe"), way("ms")


def test_a_forbidden_turn_is_driven_round_and_the_others_stay_open():
    network = handmade(CROSS, *ARMS, restriction("no_left_turn", 1, "m", 2))
    trips = {"wn": "wmpepmn", "nw": "nmw", "sn": "smn", "ws": "wms", "mn": "mn", "wm": "wm"}
    assert {trip: drive(network, trip) for trip in trips} == trips


def test_an_only_restriction_forbids_every_other_way_on():
    network = handmade(CROSS, *ARMS, restriction("only_right_turn", 1, "m", 4))
    assert [drive(network, trip) for trip in ("ws", "wn", "we")] == ["wms", "wmsmn", "wmsmpe"]


def test_no_entry_holds_for_each_of_its_from_ways():
    network = handmade(CROSS, *ARMS, restriction("no_entry", [1, 3, 99], "m", 2))
    assert (drive(network, "wn"), drive(network, "en")) == ("wmsmn", "epmsmn")


@pytest.mark.parametrize(
    ("beyond", "route"),
    [
        ({"name": "Another Street"}, "wmpepmn"),
        ({"oneway": "yes"}, "wmsmn"),
        ({"oneway": -1}, "wmpmn"),
        ({"highway": "footway"}, "wmpmn"),
    ],
)
def test_a_u_turn_needs_a_real_junction_or_a_dead_end(beyond, route):
    ways = way("wm"), way("mn"), way("mp"), way("ms"), way("pe", **beyond)
    assert drive(handmade(CROSS, *ways, restriction("no_left_turn", 1, "m", 2)), "wn") == route


def test_a_u_turn_at_a_real_junction_is_allowed_unless_restricted():
    parts = *ARMS, way("pq"), restriction("no_left_turn", 1, "m", 2)
    points = {**CROSS, "q": (100, 800)}
    assert drive(handmade(points, *parts), "wn") == "wmpmn"
    assert drive(handmade(points, *parts, restriction("no_u_turn", 3, "p", 3)), "wn") == "wmpepmn"


def test_a_restriction_by_way_binds_only_those_who_drive_all_of_it():
    ways = way("wm"), way("mp"), way("pq"), way("pe"), way("ms")
    network = handmade(
        {**CROSS, "q": (100, 800), "e": (150, 0)}, *ways, restriction("no_left_turn", 1, [2], 3)
    )
    assert [drive(network, trip) for trip in ("wq", "sq", "we")] == ["wmpepq", "smpq", "wmpe"]


@pytest.mark.parametrize(
    ("unusable", "reason"),
    [
        (restriction("no_left_turn", 1, "m", 2, **{"except": "motor_vehicle"}), "not for cars"),
        (restriction("only_left_turn", 1, "m", 99), "one of its roads is missing"),
        (restriction("no_left_turn", 1, [], 2), "lacks a from, a via or a to"),
        (restriction("no_left_turn", 1, "s", 2), "its members do not meet"),
        (restriction("only_straight_on", 1, "m", 1), "its members do not meet"),
        (restriction("only_left_turn", 1, "m", 5), "runs against a one-way road"),
        (restriction("no_left_turn", 3, "p", 6), "could mean several turns"),
    ],
)
def test_an_unusable_restriction_is_counted_and_changes_nothing(unusable, reason):
    points = {**CROSS, "q": (100, 800)}
    network, report = handmade_with_report(points, *ARMS, way("qm", oneway="yes"), way("pq"), unusable)
    assert (report.restrictions_used, report.restrictions_unusable) == (0, {reason: 1})
    assert len(network.node_junction) == network.junction_count
    assert reason in report.describe()[-1]


class RandomTown:
    """Short ways between random points, with the law for a walk written out letter by letter."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.points = {letter: (rng.randrange(999), rng.randrange(999)) for letter in "abcdefg"}
        pairs = sorted({"".join(sorted(rng.sample("abcdefg", 2))) for _ in range(9)})
        self.ways, self.way_of = [], {}
        for way_id, pair in enumerate(pairs, start=1):
            drawn, oneway = pair[:: rng.choice((1, -1))], rng.choice(("no", "no", "no", "yes", "-1"))
            self.ways.append(way(drawn, oneway=oneway))
            hops = {"no": [drawn, drawn[::-1]], "yes": [drawn], "-1": [drawn[::-1]]}[oneway]
            self.way_of |= dict.fromkeys(hops, way_id)
        self.degree = {letter: "".join(pairs).count(letter) for letter in self.points}
        self.restrictions, self.laws = [], []
        for _ in range(5):
            self._add_restriction(rng)

    def ways_on(self, letter):
        return [head for tail, head in self.way_of if tail == letter]

    def _add_restriction(self, rng):
        walk = rng.choice(list(self.way_of))
        for _ in range(rng.choice((1, 1, 2, 3))):
            walk += rng.choice(self.ways_on(walk[-1]) or [""])
        if len(walk) < 3 or (len(walk) > 3 and len(set(walk)) < len(walk)):
            return
        first, *via, last = (self.way_of[tail + head] for tail, head in pairwise(walk))
        rng.shuffle(via)
        kind, turn = rng.choice(("no", "no", "only")), "u_turn" if first == last else "left_turn"
        self.restrictions.append(restriction(f"{kind}_{turn}", first, via or walk[1], last))
        self.laws.append((kind, walk))

    def may_end_so(self, walk):
        if (
            len(walk) > 2
            and walk[-1] == walk[-3]
            and self.degree[walk[-2]] == 2 == len(self.ways_on(walk[-2]))
        ):
            return False
        for kind, law in self.laws:
            if kind == "no" and walk.endswith(law):
                return False
            strays = (walk[:-1].endswith(law[:at]) and walk[-1] != law[at] for at in range(2, len(law)))
            if kind == "only" and any(strays):
                return False
        return True

    def legal_walks(self, walk, size):
        if len(walk) == size:
            yield walk
            return
        for head in self.ways_on(walk[-1]):
            if self.may_end_so(walk + head):
                yield from self.legal_walks(walk + head, size)


def walks_along_arcs(network, node, walk, size):
    if len(walk) >= size:
        yield walk[:size]
        return
    for arc in np.flatnonzero(network.arc_tail == node):
        first, *onward = map(chr, edge_point_ids(network, network.arc_edge[arc]))
        assert first == walk[-1]
        yield from walks_along_arcs(network, network.arc_head[arc], walk + "".join(onward), size)


@pytest.mark.slow
def test_the_paths_of_the_graph_are_exactly_the_legal_walks():
    towns = [town for town in map(RandomTown, range(150)) if town.laws]
    assert sum(len(law) > 3 for town in towns for _, law in town.laws) > 40
    for town in towns:
        network, report = handmade_with_report(town.points, *town.ways, *town.restrictions)
        assert report.restrictions_unusable == {}
        for junction, start in enumerate(map(chr, junction_point_ids(network))):
            for size in (3, 7):
                found = set(walks_along_arcs(network, junction, start, size))
                assert found == set(town.legal_walks(start, size)), town.laws


@pytest.mark.slow
def test_destination_zones_cut_nothing_off_and_give_no_short_cut():
    barred = 0
    for seed, town in enumerate(map(RandomTown, range(100))):
        local_ways = random.Random(seed).sample(range(1, len(town.ways) + 1), 2)
        public = [each for way_id, each in enumerate(town.ways, start=1) if way_id not in local_ways]
        for way_id in local_ways:
            town.ways[way_id - 1][1]["access"] = "destination"
        network, report = handmade_with_report(town.points, *town.ways)
        rest, rest_report = handmade_with_report(town.points, *public)
        driver = Driver(network)
        ends = np.unique(driver.node_point[network.stretch_ends[network.stretch_is_snappable]]).tolist()
        if report.parts == 1:
            assert all(points for start in ends for _, points in driver.routes(start, ends))
        if rest_report.parts == 1 and rest.stretch_is_snappable.all():
            for junction, start in enumerate(map(chr, junction_point_ids(network))):
                for walk in walks_along_arcs(network, junction, start, 5):
                    kinds = ("L" if town.way_of[a + b] in local_ways else "P" for a, b in pairwise(walk))
                    assert re.fullmatch("L*P*L*", "".join(kinds))
            barred += 1
    assert barred > 10


def plain_turns(raw):
    """Yield each relation whose ways end at its via node, as whether it is `only_*` and three point ids."""
    points = {each.id: each.point_ids for each in raw.ways}
    for each in raw.restrictions:
        if len(each.via_points) == len(each.to_ways) == len(each.from_ways) == 1:
            [via], ways = each.via_points, [points.get(way, [0]) for way in (*each.from_ways, *each.to_ways)]
            if all((ids[0] == via) != (ids[-1] == via) for ids in ways):
                before, after = (ids[1] if ids[0] == via else ids[-2] for ids in ways)
                yield each.tags["restriction"].startswith("only"), before, via, after


def count_offences(network, turns, *, fastest):
    """Drive between the junctions on all sides of each restricted one, and count the illegal turns."""
    forbidden = {(before, via, after) for is_only, before, via, after in turns if not is_only}
    obliged = {(before, via): after for is_only, before, via, after in turns if is_only}
    driver = Driver(network, fastest=fastest)
    ends = junction_point_ids(network)[network.stretch_ends[: network.through_count]]
    offences = routes = 0
    for _, before, via, _ in turns:
        stretches = np.flatnonzero((ends == via).any(axis=1))
        around = set(ends[stretches].ravel().tolist()) - {via}
        on_from_way = [s for s in stretches if before in edge_point_ids(network, 2 * s)]
        for start in around.intersection(ends[on_from_way].ravel().tolist()):
            for cost, points in driver.routes(start, around - {start}, limit=60_000):
                routes += cost < math.inf
                for turn in zip(points, points[1:], points[2:], strict=False):
                    offences += turn in forbidden or obliged.get(turn[:2], turn[2]) != turn[2]
    assert routes > len(turns)
    return offences


def can_drive_in_a_row(network, *points):
    """Tell whether some path of the graph passes these points. All but the first and last are junctions."""
    node_point = junction_point_ids(network)[network.node_junction]
    arriving = np.flatnonzero(node_point[network.arc_head] == points[1])
    arcs = [arc for arc in arriving if edge_point_ids(network, network.arc_edge[arc])[-2] == points[0]]
    for point in points[2:]:
        leaving = np.flatnonzero(np.isin(network.arc_tail, network.arc_head[arcs]))
        arcs = [arc for arc in leaving if edge_point_ids(network, network.arc_edge[arc])[1] == point]
    return bool(arcs)


PORTO_U_TURN_BY_WAY = 112652014, 112652015, 112613584, 112613586


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "at_least", "by_way"),
    [("north-bayreuth.osm.gz", 38, []), ("porto.osm.pbf", 320, [PORTO_U_TURN_BY_WAY])],
)
def test_real_routes_obey_the_relations(shared_data, file, at_least, by_way):
    raw = osm.read(shared_data / "osm" / file)
    turns = list(plain_turns(raw))
    network, report = build_network(raw, name=file)
    assert report.restrictions_used >= at_least
    assert count_offences(network, turns, fastest=False) == 0
    assert count_offences(network, turns, fastest=True) == 0
    for points in by_way:
        assert can_drive_in_a_row(network, *points[:-1])
        assert can_drive_in_a_row(network, *points[1:])
        assert not can_drive_in_a_row(network, *points)


def test_real_routes_would_break_the_relations_without_them(shared_data):
    raw = osm.read(shared_data / "osm" / "north-bayreuth.osm.gz")
    network, _ = build_network(replace(raw, restrictions=[]), name="lawless")
    assert count_offences(network, list(plain_turns(raw)), fastest=False) > 0
