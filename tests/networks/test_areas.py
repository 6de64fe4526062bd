import pytest

from routing.errors import InputError
from routing.networks.download.areas import (
    AreaTooLargeError,
    NoAreaError,
    parse_box,
    preset_area,
    search_areas,
)
from tests.stand_in import match

pytestmark = pytest.mark.usefixtures("home")


@pytest.mark.parametrize("text", ["-30,-71.5,-29,-71", " (−29, −71, −30, −71.5) ", "-30，-71.5；-29 -71"])
def test_a_box_is_read_as_people_type_it(text):
    assert parse_box(text).outline.bounds == (-71.5, -30, -71, -29)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,2,3", "not a box"),
        ("1,2,1,3", "no area"),
        ("121,31,122,32", "swapped"),
        ("nan,1,2,3", "not a position"),
    ],
)
def test_a_bad_box_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_box(text)


def test_sizes_are_true_at_any_latitude():
    assert parse_box("-0.5,0,0.5,1").size_km2 == pytest.approx(111.195**2, rel=1e-3)
    assert parse_box("59.5,0,60.5,1").size_km2 == pytest.approx(111.195**2 / 2, rel=1e-3)
    preset_area("chongming").require_within_limits()


@pytest.mark.parametrize(
    ("text", "words"), [("0,0,2,2", "limit is 30,000"), ("0,-170,0.001,170", "15 degrees")]
)
def test_an_area_over_a_limit_is_refused(text, words):
    with pytest.raises(AreaTooLargeError, match=words):
        parse_box(text).require_within_limits()


def test_points_before_an_area_are_passed_over(replaying):
    (city, area), (station, _) = search_areas("Shanghai city", offline=True)
    assert (city.address, station.kind) == ("Shanghai, China", "train station")
    area.require_within_limits()


@pytest.mark.parametrize(("query", "words"), [("Athens", "Athens only as a point"), ("Atlantis", "No place")])
def test_a_search_without_an_area_says_why(stand_in, query, words):
    with pytest.raises(NoAreaError, match=words):
        search_areas(query, offline=True)


def test_outlines_are_mended_and_their_holes_filled(stand_in):
    crossed = [[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]
    holed = [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]], [[1, 1], [2, 1], [2, 2], [1, 1]]]
    stand_in.places["odd"] = [
        match("Odd", 1, 1) | {"geojson": {"type": "Polygon", "coordinates": rings}}
        for rings in (crossed, holed)
    ]
    assert [area.outline.area for _, area in search_areas("odd", offline=True)] == [2, 9]
