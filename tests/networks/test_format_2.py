"""A stored network of format 2 must keep opening, with every part of its details."""

import shutil
from dataclasses import fields
from pathlib import Path

import numpy as np

from routing import Router
from routing.importing.building import build_network
from routing.importing.raw import RawPoint
from routing.networks.opening import open_named
from routing.roads.details import unpack_scenery
from routing.roads.snapping import snap
from tests.roads.handmade import at, raw_roads, restriction, way

POINTS = {"w": (-500, 0), "m": (0, 0), "e": (400, 0), "n": (0, 500), "s": (0, -300), "i": (2400, 0)}


def harbour():
    raw = raw_roads(
        POINTS | {"j": (2900, 0)},
        way("wm", name="陈海公路", maxspeed=50),
        way("mn", name="North Road"),
        way("me"),
        way("ms", highway="service"),
        way("ei", highway=None, route="ferry", duration="00:10"),
        way("ij"),
        RawPoint(id=ord("m"), tags={"highway": "traffic_signals"}),
        restriction(None, 1, "m", 2, restriction__conditional="no_left_turn @ (07:00-09:00)"),
    )
    river = {"type": "LineString", "coordinates": [[p.lon, p.lat] for p in (at(-20, 20), at(-20, 500))]}
    raw.scenery.append({"type": "Feature", "properties": {"waterway": "river"}, "geometry": river})
    return build_network(raw, name="harbour")


def test_a_network_of_format_2_still_opens_and_routes(home):
    """The sample is what `store.save_network(*harbour())` wrote to `networks` in an empty DTROUTE_HOME.

    Remake it only while format 2 is unreleased.
    """
    shutil.copytree(Path(__file__).parent / "format_2", home / "networks")
    network = open_named("harbour")
    details, router = network.details, Router(network)
    assert [f.name for f in fields(details) if not np.any(np.array(getattr(details, f.name), object))] == []

    def metres(end, depart=None):
        return router.plan(at(-500, 0), at(*end), depart=depart).front[0][0]

    assert (metres((0, -300)), metres((2900, 0))) == (800, 3400)
    assert metres((0, 500), "2026-12-21T10:00") == 1000 < metres((0, 500), "2026-12-21T08:00")
    assert snap(network, at(-40, 60)).road_name == "陈海公路"
    assert len(network.points_with(lambda tags: tags.get("highway") == "traffic_signals")) == 4
    assert unpack_scenery(details.scenery)[0]["properties"] == {"waterway": "river"}
