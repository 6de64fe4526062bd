"""A model of format 1 gives the answers that the release which stored it gave."""

import shutil
from datetime import datetime
from pathlib import Path

import pytest

from routing import Router
from tests.roads.handmade import at, handmade, way

SAMPLE_ID, FIRST_DEFAULT_ID = "ec3d051a2f565d088395", "910429408ff730d1e72b"
CHRISTMAS = datetime(2026, 12, 25, 8, 30)


def answers(model_id):
    """A short drive, and a long one with a wait, on fast roads on a public holiday."""
    points = {"a": (0, 0), "b": (5000, 0), "c": (40_000, 0), "d": (90_000, 0), "n": (5000, 900)}
    roads = way("ab", highway="primary"), way("bn"), way("bcd", highway="primary", maxspeed=90)
    router, options = Router(handmade(points, *roads)), {"depart": CHRISTMAS, "traffic": model_id}
    short = router.plan(at(0, 0), at(5000, 900), limit_s=900, **options).shortest_within()
    long = router.plan(
        at(0, 0),
        at(90_000, 0),
        [at(30_000, 0), at(60_000, 0)],
        stops_s=[300, 600],
        windows=["09:30-10:00", "-10:15"],
        limit_s=9000,
        **options,
    ).shortest_within()
    return [
        (short.time_s, short.allow_s, short.on_time_chance),
        (long.time_s, long.allow_s, long.on_time_chance),
        *((f"{each.leave_by:%X}", each.on_time_chance) for each in long.timetable[:2]),
    ]


@pytest.mark.parametrize(
    ("model_id", "expected"),
    [
        (
            SAMPLE_ID,
            [(631.25, 875.0, 0.916), (7773.73, 8932.0, 0.9096), ("09:36:08", 0.9996), ("10:23:04", 0.9414)],
        ),
        (
            FIRST_DEFAULT_ID,
            [(587.65, 786.0, 0.9621), (7505.41, 8368.0, 0.9712), ("09:42:46", 1.0), ("10:27:46", 0.9834)],
        ),
    ],
)
def test_times_margins_and_timetables_stay(model_id, expected, home):
    shutil.copytree(Path(__file__).with_name("format_1"), home / "traffic")
    assert answers(model_id) == expected
