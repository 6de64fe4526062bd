import pytest

from routing.errors import InputError
from routing.roads.coordinates import LatLon


@pytest.mark.parametrize(
    "text",
    [
        "-29.5 -71.25",
        "-29,5; -71,25",
        "S29°30' W71°15'",
        "W 71 15.0, S 29 30.0",
        "29 30 0 S 71 15 0 W",
        "29º30’00”S 71º15’00”W",
        "29°30′0″S, 71°15′0″W",
        "南纬29度30分 西经71度15分",
        "POINT(-71.25 -29.5)",
        "SRID=4326;Point Z (-71.25 -29.5 12)",
        "geo:-29.5,-71.25,30;u=10",
        "geo:0,0?q=-29.5,-71.25(Home)",
        "https://www.google.com/maps/@-29.5,-71.25,17z",
        "https://www.google.cl/maps/place/Faro/@-29.1,-71.1,15z/data=!4m2!8m2!3d-29.5!4d-71.25?hl=es",
        "https://www.google.com/maps/search/?api=1&query=-29.5%2C-71.25",
        "https://www.google.com/maps/search/-29.5,+-71.25?entry=tts",
        "maps.google.com/?q=loc:-29.5,-71.25",
        "https://www.openstreetmap.org/#map=17/-29.5/-71.25&layers=C",
        "https://osm.org/?mlat=-29.5&mlon=-71.25#map=9/-29.1/-71.1",
        "https://maps.apple.com/?q=Faro&ll=-29.5,-71.25",
        "https://maps.apple.com/place?coordinate=-29.5%2C-71.25&name=Faro",
        "https://www.bing.com/maps?cp=-29.5%7E-71.25&lvl=16",
        "https://bing.com/maps/default.aspx?cp=-29.1~-71.1&sp=point.-29.5_-71.25_Faro",
    ],
)
def test_ways_to_write_a_position(text):
    assert LatLon.parse(text) == LatLon(lat=-29.5, lon=-71.25)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("https://maps.app.goo.gl/abc", "holds no position"),
        ("https://www.google.com/maps/dir/A/B/@-29.5,-71.25,12z", "shows a route"),
        ("https://example.org/?q=-29.5,-71.25", "example.org are not read"),
        ("geo:0,0?q=High+Street", "holds no position"),
        ("geo:31,121;crs=gcj02", "not in WGS 84"),
        ("29°S 71°N", "one of N and S"),
        ("29°75'S 71°15'W", "end at 60"),
        ("SRID=3857;POINT(1 2)", "not a position"),
    ],
)
def test_what_is_no_one_position_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        LatLon.parse(text)
