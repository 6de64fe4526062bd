"""GeoJSON that is one page of a service's reply."""

import json

import pytest

from routing.importing.sources import geojson

LINES = [[[11, 48], [11.01, 48]], [[11.01, 48], [11.02, 48]]]
FEATURES = [{"type": "Feature", "geometry": {"type": "LineString", "coordinates": line}} for line in LINES]
NEXT = {"links": [{"rel": "self", "href": "items"}, {"rel": "next", "href": "items?offset=2"}]}


@pytest.mark.parametrize(
    ("marks", "sent"),
    [
        ({"exceededTransferLimit": True}, "2 of its features"),
        ({"properties": {"exceededTransferLimit": True}}, "2 of its features"),
        ({"numberMatched": 5000, "numberReturned": 2}, "2 of its 5,000 features"),
        ({"totalFeatures": "3"}, "2 of its 3 features"),
        ({"numberMatched": "unknown", **NEXT}, "2 of its features"),
        ({"links": [{"rel": "prev", "href": "items"}]}, "2 of its features"),
        ({}, None),
        ({"exceededTransferLimit": False, "totalFeatures": "unknown", "properties": None, "links": {}}, None),
        ({"numberMatched": 2, "numberReturned": 1, **NEXT}, None),
    ],
)
def test_a_page_is_told_from_the_whole(tmp_path, marks, sent):
    path = tmp_path / "roads.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": FEATURES, **marks}))
    notes = [
        note.partition(", so roads are missing")[0] for note in geojson.read(path).notes if "sent" in note
    ]
    assert notes == ([f"The service sent only {sent}"] if sent else [])
