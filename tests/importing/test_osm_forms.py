"""OpenStreetMap data as editors, histories and Overpass save it, and its scenery."""

import osmium
import pytest
import shapely

from routing.errors import InputError
from routing.importing.sources import geojson, osm, read_network
from routing.roads.details import unpack_scenery
from tests.importing.drawing import save_json


def tags(**found):
    return "".join(f'<tag k="{key.replace("__", ":")}" v="{value}"/>' for key, value in found.items())


def node(number, lon, lat, more="", **found):
    return f'<node id="{number}" lon="{lon}" lat="{lat}" {more}>{tags(**found)}</node>'


def way(number, nodes, more="", **found):
    refs = "".join(f'<nd ref="{ref}"/>' for ref in nodes)
    return f'<way {more} id="{number}">{refs}{tags(**found)}</way>'


def relation(number, roles, **found):
    members = "".join(f'<member type="way" ref="{ref}" role="{role}"/>' for ref, role in roles.items())
    return f'<relation id="{number}">{members}{tags(**found)}</relation>'


def save(folder, *things, root='<osm version="0.6">', encoding="utf-8"):
    (folder / "map.osm").write_text(f"{root}{''.join(things)}</osm>", encoding)
    return folder / "map.osm"


NODES = node(1, 10, 50) + node(2, 10.01, 50)
ROAD = way(7, [1, 2], highway="primary", name="A, B=100% @ 崇明")


@pytest.mark.parametrize("root", ['<osm version="1">', "<osm version='0.5' generator='x'>", "<osm>"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_version_at_the_start_does_not_matter(tmp_path, root, encoding):
    network, report = read_network(save(tmp_path, NODES, ROAD, root=root, encoding=encoding))
    assert (network.way_name, report.notes) == (("A, B=100% @ 崇明",), [])


def test_what_an_editor_has_deleted_is_left_out(tmp_path):
    ways = way(8, [1, 2], "action='delete'", highway="primary"), way(-9, [2, -1], highway="primary")
    raw = osm.read(save(tmp_path, NODES, node(-1, 10.02, 50), ROAD, *ways))
    assert [(way.id, list(way.lon)) for way in raw.ways] == [(7, [10, 10.01]), (-9, [10.01, 10.02])]
    assert raw.notes == ["Left out what the file marks as deleted (1)."]


@pytest.mark.parametrize("as_pbf", [False, True])
def test_a_history_gives_the_last_versions(tmp_path, as_pbf):
    path = save(
        tmp_path,
        node(1, 10, 50, 'version="1"') + node(2, 11, 50, 'version="1"') + node(2, 10.01, 50, 'version="2"'),
        way(7, [1, 2], 'version="1"', highway="primary") + way(7, [1, 2], 'version="2"', highway="trunk"),
        way(8, [1, 2], 'version="1"', highway="primary") + way(8, [], 'version="2" visible="false"'),
    )
    if as_pbf:
        with osmium.SimpleWriter(tmp_path / "map.osh.pbf") as writer:
            osmium.apply(path, writer)
    raw = osm.read(tmp_path / "map.osh.pbf" if as_pbf else path)
    assert [(way.tags, list(way.lon)) for way in raw.ways] == [({"highway": "trunk"}, [10, 10.01])]
    assert "history" in raw.notes[0]


PLACES = [{"lat": 50, "lon": 10}, {"lat": 50, "lon": 10.01}]
WAY = {"type": "way", "id": 7, "nodes": [1, 2], "tags": {"highway": "primary"}}


@pytest.mark.parametrize(
    "elements",
    [
        [WAY, *({"type": "node", "id": n, **place} for n, place in enumerate(PLACES, 1))],
        [{**WAY, "geometry": PLACES}, {"type": "count", "id": 0}],
        [{**WAY, "nodes": [], "geometry": [None, *PLACES]}],
    ],
)
def test_overpass_json(tmp_path, elements):
    network, report = read_network(save_json(tmp_path, {"elements": elements}))
    assert (network.way_id.tolist(), report.length_km, report.notes) == ([7], 0.7147, [])


@pytest.mark.parametrize(("remark", "cause"), [("", "out geom"), ("runtime error: timed out", "incomplete")])
def test_overpass_json_that_lacks_something_is_refused(tmp_path, remark, cause):
    with pytest.raises(InputError, match=cause):
        geojson.read(save_json(tmp_path, {"elements": [WAY], "remark": remark}))


def test_a_ferry_route_of_one_way_lends_it_its_tags(tmp_path):
    ways = way(7, [1, 2]), way(8, [1, 2], route="ferry"), way(9, [1, 2], route="ferry", duration="5")
    routes = [
        relation(n, dict.fromkeys(members, ""), type="route", route="ferry", duration="40")
        for n, members in enumerate(([7], [8, 7], [9]), 1)
    ]
    raw = osm.read(save(tmp_path, NODES, *ways, *routes))
    assert [way.tags.get("duration") for way in raw.ways] == ["PT2400S", None, "5"]


def test_scenery(tmp_path):
    corners = (0, 0), (4, 0), (4, 4), (0, 4), (1, 1), (2, 1), (2, 2), (1, 2)
    path = save(
        tmp_path,
        NODES + ROAD,
        *(node(number, x, y) for number, (x, y) in enumerate(corners, 11)),
        node(3, 9, 49, place="town", name="堡镇", name__en="Baozhen", population="9"),
        node(4, 9, 49, amenity="school") + node(5, 9, 49, amenity="bench", name="Rest"),
        way(20, [11, 12, 13]) + way(21, [11, 14, 13]),
        way(22, [15, 16, 17, 18, 15], building="yes", addr__housenumber="5", addr__street="High Street"),
        way(23, [13, 12, 99], natural="coastline") + way(24, [11, 12, 99, 11], leisure="park"),
        relation(1, {20: "outer", 21: "outer", 22: "inner"}, type="multipolygon", natural="water"),
    )
    features = unpack_scenery(read_network(path)[0].details.scenery)
    assert [feature["properties"] for feature in features] == [
        {"place": "town", "name": "堡镇", "name:en": "Baozhen"},
        {"addr:housenumber": "5", "addr:street": "High Street"},
        {"natural": "coastline"},
        {"natural": "water"},
    ]
    *others, lake = (shapely.geometry.shape(feature["geometry"]) for feature in features)
    assert [shape.wkt for shape in others] == ["POINT (9 49)", "POINT (1.5 1.5)", "LINESTRING (4 4, 4 0)"]
    assert lake.area == 15
