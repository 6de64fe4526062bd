"""Trips through a grid town, whose real times are a chosen multiple of the default model's."""

from datetime import datetime, timedelta
from functools import cache
from itertools import product

import numpy as np

from routing.calibration.routes import Drive, measure
from routing.roads.coordinates import LatLon
from routing.roads.snapping import nearest_places
from routing.traffic.model import default_model
from routing.traffic.streets import Streets
from tests.roads.handmade import handmade, way

SIDE, BLOCK_M = 14, 200
HEADER = "from_lat,from_lon,to_lat,to_lon,depart,duration_s"


@cache
def town():
    def name(east, north):
        return chr(0x100 + SIDE * east + north)

    points = {name(*corner): [BLOCK_M * step for step in corner] for corner in product(range(SIDE), repeat=2)}
    ways = [
        way(letters, highway="residential" if line % 2 else "secondary", maxspeed=50)
        for line in range(SIDE)
        for letters in ([name(line, i) for i in range(SIDE)], [name(i, line) for i in range(SIDE)])
    ]
    return handmade(points, *ways)


def drives(count, *, seed=1, network=None):
    """Each has the default model's time, and its ends are well apart."""
    network, rng = network or town(), np.random.default_rng(seed)
    streets, points = Streets(network), rng.integers(len(network.point_lat), size=6 * count)
    ends = nearest_places(
        network, [LatLon(lat=network.point_lat[i], lon=network.point_lon[i]) for i in points]
    )
    monday = datetime(2026, 3, 2, tzinfo=streets.country.zone)
    found = [
        Drive(*pair, monday + timedelta(minutes=int(rng.integers(7 * 24 * 60))), 0)
        for pair in zip(ends[::2], ends[1::2], strict=True)
    ]
    amounts = measure(streets, default_model(), found)
    times_s = amounts.typical_s(default_model())
    return [
        found[i]._replace(duration_s=times_s[i]) for i in np.flatnonzero(amounts.distance_m > 900)[:count]
    ]


def rows(count, ratio=1.0, *, noise=0.15, network=None):
    factors = ratio * np.exp(np.random.default_rng(2).normal(0, noise, count))
    return [
        f"{source.asked},{destination.asked},{depart:%Y-%m-%dT%H:%M},{duration_s * factor:.0f}"
        for (source, destination, depart, duration_s, _), factor in zip(
            drives(count, network=network), factors, strict=True
        )
    ]


def table(lines, header=HEADER):
    return "\n".join([header, *lines]).encode()
