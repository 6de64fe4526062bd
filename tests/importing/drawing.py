"""Lines on a grid of metres, saved as GeoJSON, and the trips on them."""

import json
import math

from routing import LatLon, Router
from routing.importing.sources import read_network

M_PER_DEGREE = 111_195
EUROPE, KANSAS = (11, 48), (-98, 39)


def degrees(x, y, *height, origin=EUROPE):
    lon = origin[0] + x / M_PER_DEGREE / math.cos(math.radians(origin[1]))
    return [round(lon, 7), round(origin[1] + y / M_PER_DEGREE, 7), *height]


def line(*points, origin=EUROPE, **properties):
    geometry = {"type": "LineString", "coordinates": [degrees(*point, origin=origin) for point in points]}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def street(*points, **properties):
    return line(*points, **{"highway": "residential", **properties})


def save(folder, *features):
    return save_json(folder, {"type": "FeatureCollection", "features": features})


def save_json(folder, document):
    (folder / "roads.json").write_text(json.dumps(document))
    return folder / "roads.json"


def metres(path, start, end, origin=EUROPE):
    ends = (degrees(*point, origin=origin) for point in (start, end))
    trip = Router(read_network(path)[0]).plan(*(LatLon(lat=lat, lon=lon) for lon, lat in ends))
    return round(trip.shortest_within().distance_m, -1)


def notes(path):
    return " ".join(read_network(path)[1].notes)
