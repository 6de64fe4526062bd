import pytest

from routing.roads.snapping import snap
from routing.scenarios.carriageways import opposite_segment
from tests.roads.handmade import at, handmade, way

RING = {"highway": "primary", "oneway": "yes", "name": "Ring Road"}


def across(gap_m=20, letters="dec", near=RING, **far):
    """The way across from an eastbound road, whose other half has a side street that it has not."""
    points = {"a": (0, 0), "b": (900, 0), "c": (0, gap_m), "d": (900, gap_m), "e": (450, gap_m)}
    ways = (
        way("ab", **near),
        way(letters, **near | far),
        way("ac"),
        way("bd"),
        way("ef"),
        way("cg"),
        way("dh"),
    )
    ends = {"f": (450, 500), "g": (0, 500), "h": (900, 500)}
    network = handmade(points | ends, *ways)
    place = snap(network, at(700, 0), on_any_road=True)
    other = opposite_segment(network, place.segment, place.on_road)
    if other is None:
        return None
    start = other + network.segment_stretch[other]
    return set(map(chr, network.point_id[start : start + 2]))


def test_the_other_carriageway_is_found_across_from_the_place():
    assert across() == across(55) == set("de")
    assert across(near=RING | {"name": None}) == set("de")
    assert across(near=RING | {"ref": "G40"}, name="Ring Road North") == set("de")
    assert across(letters="ced", oneway="-1") == set("de")


@pytest.mark.parametrize(
    "change",
    [
        {"gap_m": 80},
        {"gap_m": 45, "near": RING | {"name": None}},
        {"letters": "ced"},
        {"name": "Back Lane"},
        {"highway": "tertiary"},
        {"oneway": "no"},
        {"near": RING | {"oneway": "no"}, "oneway": "yes"},
        {"near": RING | {"highway": "primary_link"}},
    ],
    ids=str,
)
def test_a_mere_neighbour_is_no_carriageway(change):
    assert across(**change) is None
