"""Any edits give the fronts of a graph built afresh, through one server's caches in any order.

The fresh graph's times come from a plain reading of the rules, which shares no code with the product.
"""

import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import routing
from routing import Edit, Scenario
from tests.roads.handmade import at, handmade, way
from tests.scenarios.town import by_letters, nodes, position
from webapp.app import create_app

SIDE, BLOCK_M = 5, 400
ROWS = ["".join(chr(ord("a") + SIDE * row + column) for column in range(SIDE)) for row in range(SIDE)]
STREETS = [*ROWS, *map("".join, zip(*ROWS, strict=True))]
CLASSES = ("primary", "secondary", "residential")


class Grid:
    """Crooked streets of random classes. The inner ones may be one-way."""

    def __init__(self, rng):
        self.points = {
            letter: (column * BLOCK_M + rng.randint(-90, 90), row * BLOCK_M + rng.randint(-90, 90))
            for row, letters in enumerate(ROWS)
            for column, letter in enumerate(letters)
        }
        self.classes = [rng.choice(CLASSES) for _ in STREETS]
        ways = [
            way(
                street,
                name=street,
                highway=highway,
                oneway=rng.choice(["yes", None]) if n % SIDE == 2 else None,
            )
            for n, (street, highway) in enumerate(zip(STREETS, self.classes, strict=True))
        ]
        self.network = network = handmade(self.points, *ways)
        self.time_cs = by_letters(network, network.segment_time_cs)
        self.length_dm = by_letters(network, np.repeat(network.segment_length_dm[:, None], 2, axis=1))

    def random_selector(self, rng):
        """A selector, and the directed segments that it ought to pick."""
        number, highway, cut = rng.randrange(len(STREETS)), rng.choice(CLASSES), rng.randrange(SIDE - 2)
        street = STREETS[number]
        piece = street[cut : cut + 3][:: rng.choice([1, -1])]
        of_class = [each for each, kind in zip(STREETS, self.classes, strict=True) if kind == highway]
        edge_m = (cut + 0.5) * BLOCK_M
        west = [position(-999, -999), position(edge_m, -999), position(edge_m, 9999), position(-999, 9999)]
        geometry = [position(*self.points[letter]) for letter in piece]
        return rng.choice(
            [
                ({"osm_way_id": number + 1, "direction": "backward"}, steps(street[::-1])),
                ({"name": street}, steps(street, street[::-1])),
                ({"highway": highway}, steps(*of_class, *(each[::-1] for each in of_class))),
                (nodes(piece), steps(piece[:2])),
                ({"stretch": geometry, "direction": "forward"}, steps(piece)),
                ({"stretch": geometry}, steps(piece, piece[::-1])),
                ({"area": west}, [s for s in self.time_cs if min(self.points[p][0] for p in s) < edge_m]),
                ({"everything": True}, list(self.time_cs)),
            ]
        )

    def random_scenario(self, rng):
        """A scenario, and the graph that it ought to give."""
        edits, time_cs, factor, is_closed = [], dict(self.time_cs), {}, {}
        for _ in range(rng.randrange(1, 12)):
            selector, picked = self.random_selector(rng)
            effect, amount = rng.choice(
                [
                    ("time_s", rng.randint(1, 200)) if len(picked) == 1 else ("factor", 1.25),
                    ("speed_kmh", rng.choice([7, 33, 71, 119])),
                    ("factor", rng.choice([0.5, 2, 3.7])),
                    ("closed", len(picked) < 10 and rng.random() < 0.8),
                ]
            )
            edits.append(Edit(**selector, **{effect: amount}))
            for step in set(picked) & set(time_cs):
                if effect == "time_s":
                    time_cs[step] = amount * 100
                elif effect == "speed_kmh":
                    time_cs[step] = round(self.length_dm[step] * 36 / amount)
                else:
                    (factor if effect == "factor" else is_closed)[step] = amount
        graph = nx.empty_graph(self.points, nx.DiGraph)
        for step, cs in time_cs.items():
            if not is_closed.get(step):
                graph.add_edge(
                    *step, length=self.length_dm[step], travel_time=round(cs * factor.get(step, 1))
                )
        return Scenario(edits), routing.Graph.from_networkx(graph)


def steps(*streets):
    return [one + other for street in streets for one, other in pairwise(street)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_fronts_are_those_of_a_fresh_graph_whatever_was_cached(seed, home, monkeypatch):
    monkeypatch.setattr("routing.legs.dt_graphs.PAYS_AFTER_TRIPS", 0)
    rng = random.Random(seed)
    grid = Grid(rng)
    client = create_app(grid.network, offline=True).test_client()
    cases = [grid.random_scenario(rng) for _ in range(20)]
    for scenario, _ in cases:
        assert client.post("/api/v1/scenarios", data=scenario.to_json()).json["id"] == scenario.id

    # Few sources, so that every scenario asks for DT graphs that others have cached.
    sources, fronts, cached = rng.sample(sorted(grid.points), 2), set(), 0
    for scenario, graph in rng.choices(cases, k=120):
        source, destination = rng.choice(sources), rng.choice(sorted(grid.points))
        ends = {"from": at(*grid.points[source]), "to": at(*grid.points[destination])}
        answer = client.get("/api/v1/front", query_string=ends | {"scenario": scenario.id}).json
        front = [(round(route["distance_m"] * 10), round(route["time_s"] * 100)) for route in answer["front"]]
        assert front == routing.build_variant_tree(routing.build_dt_graph(graph, source), destination).front
        fronts.add(tuple(front))
        cached += answer["stages"]["dt_graph_cached"]
    assert len(fronts) > 60
    assert cached > 60
