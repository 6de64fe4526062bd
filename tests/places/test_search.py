"""Finding roads, towns and coordinates with no other host."""

import pytest

from routing.errors import InputError
from routing.networks.opening import open_network
from routing.places.gazetteer import MOST_MATCHES, Gazetteer
from routing.places.spelling import spellings
from routing.roads.coordinates import degrees_in
from routing.roads.snapping import snap
from tests.roads.handmade import at, handmade, way

NAMES = [
    "Avenida del Mar",
    "Viña del Mar",
    "Los Cóndores",
    "Große Straße",
    "长江公路",
    "陈海公路",
    "Тверская",
]


@pytest.fixture(scope="module")
def network():
    """A comb: a spine from south to north, with a named tooth every kilometre."""
    teeth = [{"name": name} for name in NAMES]
    teeth += [{"name": "High Street"}, {"name": "High Street"}, {"name": "沪陕高速", "ref": "G40"}]
    spine, tips = "abcdefghij", "ABCDEFGHIJ"
    points = {letter: (0, 1000 * row) for row, letter in enumerate(spine)}
    points |= {letter: (400, 1000 * row) for row, letter in enumerate(tips)}
    roads = [way(root + tip, **tags) for root, tip, tags in zip(spine, tips, teeth, strict=True)]
    return handmade(points, way(spine), *roads)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("LOS CONDORES", "Los Cóndores"),
        ("condroes", "Los Cóndores"),
        ("los co\u0301n", "Los Cóndores"),
        ("av. del mar", "Avenida del Mar"),
        ("mar vina", "Viña del Mar"),
        ("grosse strasse", "Große Straße"),
        ("tverskaya", "Тверская"),
        ("长江", "长江公路"),
        ("changjiang", "长江公路"),
        ("chen hai gong lu", "陈海公路"),
        ("陳海公路", "陈海公路"),
        ("辰海", "陈海公路"),
        ("ｇ４０", "沪陕高速"),
    ],
)
def test_a_road_is_found_however_it_is_typed(network, typed, name):
    best = Gazetteer(network).search(typed)[0]
    assert best.name == snap(network, best.position).road_name == name


def test_a_name_that_only_resembles_the_text_is_marked(network):
    typed = ["condores", "av. del mar", "chenhai", "陈海", "condroes", "辰海"]
    marks = [Gazetteer(network).search(text)[0].is_similar for text in typed]
    assert marks == [False] * 4 + [True] * 2


@pytest.mark.parametrize("typed", ["", "  ", "?!", "zzzqqq", "\ud800", "\0"])
def test_nonsense_finds_nothing(network, typed):
    assert Gazetteer(network).search(typed) == []


def test_characters_are_read_as_place_names_have_them():
    assert spellings("重庆长江G50") == ["重庆长江g50", "chong qing chang jiang g50"]


def test_a_network_without_names_finds_nothing():
    assert Gazetteer(handmade({"a": (0, 0), "b": (90, 0)}, way("ab"))).search("main") == []


def test_roads_that_share_a_name_are_found_apart(network):
    rows = [round(match.position.lat / at(0, 1000).lat) for match in Gazetteer(network).search("high st")]
    assert sorted(rows) == [7, 8]


def test_coordinates_are_swapped_only_if_that_puts_them_on_the_roads(network):
    search = Gazetteer(network).search
    found = [(match.kind, match.name) for text in ("0.01,10", "10, 0.01", "50 8") for match in search(text)]
    assert found == [("coordinates", "0.01,10.0"), ("swapped", "0.01,10.0"), ("coordinates", "50.0,8.0")]
    with pytest.raises(InputError, match="Latitude 100"):
        search("100,200")


@pytest.mark.parametrize(
    "text",
    [
        "-29.5,-71.25",
        " (−29.5， −71.25) ",
        "@-29.5 -71.25",
        "29.5°S, 71.25°W",
        "29°30'00.0\"S 71°15'00.0\"W",
        "29° 30′ 0″ S, 71° 15′ 0″ W",
        "71.25w29.5s",
    ],
)
def test_pasted_coordinates(text):
    assert degrees_in(text) == ((-29.5, -71.25), None)


@pytest.mark.parametrize("text", ["Ruta 5", "41", "5 Norte", "1,2,3"])
def test_names_with_numbers_are_not_coordinates(text):
    assert degrees_in(text) is None


def test_on_chongming_towns_come_first_and_each_road_once(shared_data):
    search = Gazetteer(open_network(shared_data / "osm" / "chongming.osm.pbf")).search
    assert [search(text)[0].name for text in ("luhua", "城桥", "sanxng")] == ["Lühua", "Chengqiao", "Sanxing"]
    assert [match.name for match in search("chengqiao", "zh")].count("城桥") == 1
    names = [match.name for match in search("chenhai")]
    assert (names[0], names.count("陈海公路")) == ("陈海公路", 1)
    assert len(search("路")) == MOST_MATCHES
