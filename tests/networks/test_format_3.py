"""A stored network of format 3 must keep opening, with the hours at which its banned turn is allowed."""

import json
import shutil
from pathlib import Path
from zipfile import ZipFile

from routing import Router
from routing.networks.opening import open_named
from tests.roads.handmade import at, handmade_with_report, restriction, way

SAMPLES = Path(__file__).parent / "format_3"


def market():
    return handmade_with_report(
        {"w": (-500, 0), "m": (0, 0), "e": (400, 0), "n": (0, 500)},
        *map(way, ("wm", "mn", "me", "en")),
        restriction("no_left_turn", 1, "m", 2, restriction__conditional="none @ Su"),
        name="market",
    )


def test_a_network_of_format_3_still_opens_and_routes(home):
    """The sample is what `store.save_network(*market())` wrote to `networks` in an empty DTROUTE_HOME.

    Remake it only while format 3 is unreleased.
    """
    with ZipFile(next(SAMPLES.iterdir())) as sample:
        assert json.loads(sample.read("about.json"))["format"] == 3
    shutil.copytree(SAMPLES, home / "networks")
    router = Router(open_named("market"))
    sunday_m, monday_m, untimed_m = (
        router.plan(at(-500, 0), at(0, 500), depart=depart).front[0][0]
        for depart in ("2026-12-20T10:00", "2026-12-21T10:00", None)
    )
    assert sunday_m == 1000 < monday_m == untimed_m
