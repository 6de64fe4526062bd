"""A network with a turn that is banned usually, but not always, needs format 3. Others stay at format 2."""

import io
import json
import zipfile

import pytest

from routing.networks.archive import write_archive
from tests.roads.handmade import handmade_with_report, restriction, way

POINTS = {"w": (-500, 0), "m": (0, 0), "e": (400, 0), "n": (0, 500)}


@pytest.mark.parametrize(("tags", "expected"), [({}, 2), ({"except": "hgv"}, 3)])
def test_the_oldest_format_that_holds_it_is_written(tags, expected):
    ban, stream = restriction("no_left_turn", 1, "m", 2, **tags), io.BytesIO()
    write_archive(stream, *handmade_with_report(POINTS, way("wm"), way("mn"), way("me"), way("en"), ban))
    assert json.loads(zipfile.ZipFile(stream).read("about.json"))["format"] == expected
