"""Write a small network by hand.

    network = handmade({"a": (0, 0), "b": (1000, 0), "c": (1000, 500)}, way("ab", maxspeed=50), way("bc"))

Points have one-letter names and lie at (metres east, metres north) of `ORIGIN`. The id of a point is
`ord(letter)`. Ways get the ids 1, 2, 3 and so on, in the order given.
"""

import math

from routing.importing.building import build_network
from routing.importing.raw import RawPoint, RawRestriction, RawRoads, RawWay
from routing.roads.coordinates import EARTH_RADIUS_M, LatLon

ORIGIN = LatLon(lat=0.0, lon=10.0)


def at(east_m, north_m):
    """The position of a point on the sketch."""
    return LatLon(
        lat=ORIGIN.lat + math.degrees(north_m / EARTH_RADIUS_M),
        lon=ORIGIN.lon + math.degrees(east_m / EARTH_RADIUS_M),
    )


def way(letters, **tags):
    """A residential road through these points, unless the tags say otherwise. `__` in a key is a colon."""
    return letters, _as_tags({"highway": "residential", **tags})


def barrier(letter, kind="bollard", **tags):
    return RawPoint(id=ord(letter), tags=_as_tags({"barrier": kind, **tags}))


def restriction(kind, from_way, via, to_way, **tags):
    """`via` is the letter of a point or a list of way ids. `from_way` and `to_way` may be lists too."""
    return RawRestriction(
        tags=_as_tags({"type": "restriction", "restriction": kind, **tags}),
        from_ways=from_way if isinstance(from_way, list) else [from_way],
        to_ways=to_way if isinstance(to_way, list) else [to_way],
        via_points=[ord(via)] if isinstance(via, str) else [],
        via_ways=[] if isinstance(via, str) else via,
    )


def raw_roads(points, *parts):
    """Collect ways, barriers and restrictions. A letter that is not in `points` is a missing node."""
    raw = RawRoads(attribution="Made by hand")
    places = {letter: at(*metres) for letter, metres in points.items()}
    for part in parts:
        if isinstance(part, RawPoint):
            raw.points.append(part)
        elif isinstance(part, RawRestriction):
            raw.restrictions.append(part)
        else:
            letters, tags = part
            lat = [places[letter].lat if letter in places else math.nan for letter in letters]
            lon = [places[letter].lon if letter in places else math.nan for letter in letters]
            ids = [ord(letter) for letter in letters]
            raw.ways.append(RawWay(id=len(raw.ways) + 1, tags=tags, point_ids=ids, lat=lat, lon=lon))
    return raw


def handmade_with_report(points, *parts, name="handmade"):
    return build_network(raw_roads(points, *parts), name=name)


def handmade(points, *parts, name="handmade"):
    return handmade_with_report(points, *parts, name=name)[0]


def _as_tags(tags):
    return {key.replace("__", ":"): str(value) for key, value in tags.items() if value is not None}
