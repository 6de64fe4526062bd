"""Addresses as people write them, on a map with house numbers and on one without."""

import csv
import json
import random
import re

import pytest
from click.testing import CliRunner

from routing import InputError, Router
from routing.batch import itineraries_of, plan_all, read_places, read_trips
from routing.importing.building import build_network
from routing.importing.sources.overpass import gather_elements
from routing.networks.opening import open_network
from routing.places.gazetteer import gazetteer_of
from routing.places.naming import place_named
from routing.roads.coordinates import PositionReader
from routing.roads.snapping import snap
from routing.trips import ScenarioRouter, place_finder
from tests.roads.handmade import at, handmade, way
from webapp.commands.matrix import command as matrix_command


class Sketch:
    """OpenStreetMap's elements, at metres east and north. `__` in a key is a colon."""

    def __init__(self):
        self.elements = []

    def add(self, kind, tags, **fields):
        tags = {key.replace("__", ":"): str(value) for key, value in tags.items()}
        self.elements.append({"type": kind, "id": len(self.elements) + 1, "tags": tags, **fields})
        return len(self.elements)

    def node(self, east_m, north_m=10, **tags):
        return self.add("node", tags, lat=at(east_m, north_m).lat, lon=at(east_m, north_m).lon)

    def house(self, east_m, number, street=None, north_m=10, **address):
        address |= {"housenumber": number} | ({"street": street} if street else {})
        return self.node(east_m, north_m, **{f"addr__{key}": value for key, value in address.items()})

    def way(self, *nodes, **tags):
        return self.add("way", tags, nodes=list(nodes))

    def road(self, *names_and_ends_m):
        """Lay roads end to end, eastwards from 0, and return the junctions by their metres."""
        junctions = {0: self.node(0, 0)}
        for name, end_m in names_and_ends_m:
            start, junctions[end_m] = junctions[max(junctions)], self.node(end_m, 0)
            between = [self.node(east_m, 0) for east_m in range(sorted(junctions)[-2] + 100, end_m, 100)]
            self.way(start, *between, junctions[end_m], highway="tertiary", name=name)
        return junctions

    def network(self):
        return build_network(gather_elements(self.elements), name="valley")[0]


def valley():
    sketch = Sketch()
    junctions = sketch.road(
        ("Kirchstraße", 6000), ("North Mill Street", 7000), ("Rue des Tanneurs", 8000), ("Cedar Road", 10_000)
    )
    for east_m, name in ((0, "Ahorn"), (3000, "Birkach"), (6000, "Celle")):
        sketch.node(east_m, place="village", name=name)
    sketch.house(1800, 4, "Kirchstraße", city="Ahorn", postcode=11111)
    sketch.house(4700, 4, "Kirchstraße", city="Birkach", postcode=22222)
    sketch.house(6200, 12, "North Mill Street", city="Dover", state="OH", postcode=43210)
    sketch.house(200, 3, place="Ahorn", postcode=11111)
    sketch.house(6300, "20-24", "N Mill St")
    sketch.house(6600, 9, "North Mill Street", north_m=-35)
    sketch.way(junctions[7000], sketch.node(7000, -60), sketch.node(6500, -60), highway="service")
    sketch.house(6900, 31, "North Mill Street", north_m=90)
    sketch.way(junctions[7000], sketch.node(6900, 80), highway="service", service="driveway")

    building = sketch.way(sketch.node(7390), sketch.node(7410), building="yes", addr__housenumber=72)
    houses = [("node", sketch.house(east_m, number)) for east_m, number in ((7300, 70), (7500, 1), (7900, 9))]
    members = [{"type": kind, "ref": ref, "role": "house"} for kind, ref in (*houses, ("way", building))]
    sketch.add("relation", {"type": "associatedStreet", "name": "Rue des Tanneurs"}, members=members)
    sketch.way(houses[1][1], houses[2][1], addr__interpolation="odd")

    ends = [sketch.house(east_m, n, "Cedar Road") for east_m, n in ((8100, 58), (8500, 50), (8600, 46))]
    sketch.way(ends[0], sketch.node(8200), *ends[1:], addr__interpolation="even")
    sketch.way(
        sketch.house(9000, 1), sketch.house(9400, 5), addr__interpolation="all", addr__street="Cedar Road"
    )
    sketch.way(
        *(sketch.house(m, n, "Cedar Road") for m, n in ((9500, "7a"), (9700, "7e"))),
        addr__interpolation="alphabetic",
    )
    return sketch


@pytest.fixture(scope="module")
def network():
    return valley().network()


@pytest.fixture(scope="module")
def island():
    """人民路 is in both towns, and 陈海公路 runs from one to the other."""
    sketch = Sketch()
    roads = [("人民路", 1000), ("八一路", 2000), ("陈海公路 Chenhai Highway", 12_000), ("堡镇南路", 13_000)]
    sketch.road(*roads, ("人民路", 14_000))
    sketch.node(400, place="city", name="崇明区")
    sketch.node(500, place="town", name="城桥")
    sketch.node(2500, place="village", name="马桥村")
    sketch.node(13_500, place="town", name="堡镇")
    sketch.house(1200, "12号", "八一路", city="上海市")
    sketch.house(1300, "100弄5号", "八一路")
    return sketch.network()


def east_m(position):
    return round((position.lon - at(0, 0).lon) / (at(1, 0).lon - at(0, 0).lon), -1)


def check(network, text, metres, code):
    """A trip and the page's search agree on the place. Return the trip's notice."""
    position, notice = place_named(network, text)
    assert (east_m(position), notice.code) == (
        pytest.approx(metres, abs=0 if code == "place_name" else 60),
        code,
    )
    first = gazetteer_of(network).search(text)[0]
    assert (first.position, first.is_sure) == (position, True)
    return notice


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("Kirchstraße 4, Birkach", 4700),
        ("Kirchstr. 4, Ahorn", 1800),
        ("Kirchstr.4 22222", 4700),
        ("Birkach, Kirch-Strasse 4", 4700),
        ("Müller GmbH\nKirchstraße 4\nD-22222 Birkach\nGermany", 4700),
        ("12 N Mill St", 6200),
        ("12 N. Mill Street, Apt 4B", 6200),
        ("12 N Mill St #4", 6200),
        ("Flat 2, 12 North Mill St", 6200),
        ("12 North Mill Street, Dover, OH 43210-1234, USA", 6200),
        ("12 north mill st dover ohio 43210", 6200),
        ("22 North Mill Street", 6300),
        ("70, r. des Tanneurs", 7300),
        ("72 rue Tanneurs", 7400),
        ("3 Rue des Tanneurs", 7600),
        ("52 Cedar Rd", 8400),
        ("Ahorn 3, Germany, 11111", 200),
        ("No. 48 Cedar Road", 8550),
        ("2 Cedar Road", 9100),
        ("Cedar Road 7 c", 9600),
    ],
)
def test_a_house_is_found_however_it_is_written_or_mapped(network, text, metres):
    check(network, text, metres, "place_name")


def test_a_house_is_in_the_town_of_its_tags(network):
    assert "Kirchstraße 4, Birkach (address" in place_named(network, "Kirchstraße 4, Birkach")[1].message
    with pytest.raises(InputError, match=r"any of 2 places: Kirchstraße 4, Ahorn .* Kirchstraße 4, Birkach"):
        place_named(network, "Kirchstraße 4")
    assert check(network, "Kirchstraße 4, Celle", 5250, "rough_place").values["within_m"] in (750, 800)


def test_a_house_is_reached_from_its_own_street_or_its_driveway(network):
    behind, up_the_drive = (snap(network, place_named(network, f"{n} N Mill St")[0]) for n in (9, 31))
    assert (behind.road_name, east_m(behind.on_road)) == ("North Mill Street", 6600)
    assert (up_the_drive.road_name, east_m(up_the_drive.on_road)) == ("", 6900)


def test_a_missing_number_lies_between_its_neighbours_or_else_on_its_road(network):
    between = check(network, "16 North Mill Street", 6250, "rough_place")
    assert (between.values["name"], between.values["within_m"] <= 150) == (
        "North Mill Street 12\N{EN DASH}20-24",
        True,
    )
    other_side = check(network, "53 Cedar Road", 9000, "rough_place")
    assert other_side.message.endswith(
        "The map has no number 53 there, so the house may be up to 1.1 km away."
    )


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("12 North Mill Street, Boston", "North Mill Street 12, Dover"),
        ("12 North Mill Street, Ahorn", "North Mill Street 12, Dover"),
        ("12 North Mill Street, NY 10001", "North Mill Street 12, Dover"),
        ("54 Old Cedar Road", "Cedar Road 54"),
        ("54 Ceder Road, Celle", "Cedar Road 54"),
        ("Harbour Quay 5, Birkach", "Birkach"),
    ],
)
def test_an_address_that_may_be_another_is_only_offered(network, text, offered):
    with pytest.raises(InputError, match=f"Did you mean {offered}"):
        place_named(network, text)


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("城桥镇", 500),
        ("上海市崇明区城桥镇", 500),
        ("八一路12号", 1200),
        ("八一路十二号", 1200),
        ("中国上海市崇明县城桥镇八一路１２號3号楼201室", 1200),
        ("上海崇明城桥镇八一路12号", 1200),
        ("八一路12号，城桥镇，崇明区", 1200),
        ("12号 八一路 城桥", 1200),
        ("No. 12 Bayi Road, Chengqiao, Shanghai", 1200),
        ("崇明区八一路100弄5号", 1300),
    ],
)
def test_a_chinese_address_is_read_in_either_order(island, text, metres):
    check(island, text, metres, "place_name")


@pytest.mark.parametrize(
    ("text", "metres", "within_m"),
    [
        ("崇明区城桥镇人民路8号", 500, 500),
        ("人民路8号 堡镇", 13_500, 500),
        ("崇明区堡镇堡镇南路二百四十六号", 12_500, 500),
        ("堡镇南路246号", 12_500, 500),
        ("崇明区陈海公路2000号", 7000, 5000),
        ("城桥镇陈海公路2000号", 4500, 2500),
        ("城桥镇马桥村123号", 2500, 3500),
    ],
)
def test_without_the_house_it_is_the_road_in_that_town(island, text, metres, within_m):
    assert within_m <= check(island, text, metres, "rough_place").values["within_m"] <= within_m + 100


def test_a_district_does_not_choose_among_its_towns(island):
    with pytest.raises(InputError, match="any of 2 places"):
        place_named(island, "崇明区人民路8号")


def test_what_the_map_does_not_know_is_named(island):
    notice = check(island, "江苏省庙镇八一路12号", 1200, "rough_place")
    assert notice.message.endswith(
        "The map has no 庙镇, so this may be in another town. Not checked: 江苏省."
    )


def test_a_network_without_addresses_or_towns_says_so():
    bare = handmade({"a": (0, 0), "b": (900, 0)}, way("ab", name="八一路"))
    assert re.search(
        "no addresses at all.* no towns at all", place_named(bare, "城桥镇八一路12号")[1].message
    )
    with pytest.raises(InputError, match="which has no addresses or towns at all"):
        place_named(bare, "High Street 5")


@pytest.mark.usefixtures("home")
def test_a_trip_and_a_row_carry_the_warning(island):
    assert [each.code for each in Router(island).plan("八一路12号", "堡镇南路9号").warnings] == [
        "place_name",
        "rough_place",
    ]
    table = read_trips("起点,终点\n八一路12号,堡镇南路9号\n".encode())
    (row,) = plan_all(ScenarioRouter.of(island), itineraries_of(table, island))
    assert "no number 9 there, so the house may be" in row.warnings


def test_a_list_of_places_is_refused_with_all_its_bad_rows(island):
    reader = PositionReader(find=place_finder(island))
    table = "name,place\na,无名路\nb,八一路12号\nc,50 50\nd,\ne,人民路8号\nf,1,2\n" + "g,?\n" * 47
    with pytest.raises(InputError) as caught:
        read_places(table.encode(), island, reader, {})
    told = str(caught.value)
    assert re.fullmatch(r"52 rows cannot be used\. .* The other bad lines are 53, 54\.", told)
    assert list(map(int, re.findall(r"Line (\d+)", told))) == [2, *range(4, 53)]
    with pytest.raises(InputError, match=r"^Line 2, column place: '无名路' is not"):
        read_places("place\n无名路\n".encode(), island, reader, {})


@pytest.mark.usefixtures("home")
def test_each_row_of_a_matrix_that_has_a_rough_place_says_so(tmp_path):
    roads, places = tmp_path / "roads.json", tmp_path / "places.csv"
    roads.write_text(json.dumps({"elements": valley().elements}))
    places.write_text("address\n12 N Mill St\n53 Cedar Road\n")
    done = CliRunner().invoke(matrix_command, [str(places), "--network", str(roads)])
    rows = csv.DictReader(done.stdout.splitlines())
    assert [row["warnings"].count("no number 53") for row in rows] == [0, 1, 1, 1]
    assert done.stderr.count("is taken to be") == 2


def test_any_text_gives_a_place_or_a_clear_error(network, island):
    pieces = [*"0²٣,,.-/#号镇区村十弄\n  ", "12", "7e", "43210", "Apt", "de", "八一路", "城桥"]
    pieces += ["Cedar Road", "Ahorn", "Kirchstraße", "Dover"]
    draw, codes = random.Random(1), set()
    for _ in range(200):
        text = "".join(draw.choices(pieces, k=draw.randint(1, 6)))
        try:
            codes.add(place_named(draw.choice([network, island]), text)[1].code)
        except InputError as error:
            codes.add(error.reason)
    assert codes >= {"place_name", "rough_place", "unknown_place"}


def test_on_chongming_an_address_gives_its_road(shared_data):
    network = open_network(shared_data / "osm" / "chongming.osm.pbf")
    for text, road in [
        ("崇明区林风公路246号", "林风公路"),
        ("城桥镇八一路12号", "八一路"),
        ("东风公路5号", "东风公路"),
    ]:
        position, notice = place_named(network, text)
        assert (notice.code, snap(network, position).road_name.split()[0]) == ("rough_place", road)
    assert place_named(network, "城桥镇")[1].values["name"] == "Chengqiao"
    assert place_named(network, "陈海公路")[1].values["name"] == "陈海公路"
