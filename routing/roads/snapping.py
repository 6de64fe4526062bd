"""From a position on the map to the nearest place along a road."""

import math
from dataclasses import dataclass

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.compiler import inlined, kernel
from routing.errors import FarFromRoadError
from routing.roads.coordinates import LatLon, great_circle_m
from routing.roads.network import Network
from routing.roads.runs import positions

MAX_GAP_M = 3000


@dataclass(frozen=True)
class Waypoint:
    """A position that was asked for, and where on the roads it is taken to be."""

    asked: LatLon
    on_road: LatLon
    gap_m: float
    road_name: str
    stretch: int
    segment: int
    place: float
    junction: int | None
    """Set if the place is an end of its stretch, from where every road of the junction is open."""


def snap(network: Network, position: LatLon) -> Waypoint:
    """Find the nearest place on a road of the main network, to the decimetre.

    Raises:
        FarFromRoadError: It is more than MAX_GAP_M away.
    """
    waypoint = _nearest(network, position)
    if waypoint.gap_m <= MAX_GAP_M:
        return waypoint
    message = f"{position} is {waypoint.gap_m / 1000:,.1f} km from the nearest road of {network.name}."
    if abs(position.lon) <= 90:
        swapped = LatLon(lat=position.lon, lon=position.lat)
        if _nearest(network, swapped).gap_m <= MAX_GAP_M:
            message += f" Latitude and longitude look swapped: try {swapped}."
    raise FarFromRoadError(message)


def _nearest(network: Network, position: LatLon) -> Waypoint:
    stretch, point, fraction = _project(
        network.stretch_box, network.stretch_is_snappable, network.first_point,
        network.point_lon, network.point_lat, float(position.lon), float(position.lat),
    )  # fmt: skip
    length_dm = max(int(network.segment_length_dm[point - stretch]), 1)
    place = point + round(fraction * length_dm) / length_dm
    lon, lat = positions(network, np.array([place])).T
    gap_m = great_circle_m(lat1=lat, lon1=lon, lat2=np.array(position.lat), lon2=np.array(position.lon))
    ends = (network.first_point[stretch], network.first_point[stretch + 1] - 1)
    return Waypoint(
        asked=position,
        on_road=LatLon(lat=float(lat[0]), lon=float(lon[0])),
        gap_m=float(gap_m[0]),
        road_name=network.way_name[network.segment_way[point - stretch]],
        stretch=stretch,
        segment=point - stretch,
        place=place,
        junction=int(network.stretch_ends[stretch, ends.index(place)]) if place in ends else None,
    )


@kernel
def _project(
    boxes: Floats, is_snappable: Bools, first_point: Ints, lons: Floats, lats: Floats, lon: float, lat: float
) -> tuple[int, int, float]:
    """Return the nearest stretch, the point where its nearest segment starts, and how far along that is.

    Gaps are squared degrees of latitude, on a plane that touches the earth at the position. The first pass
    bounds the gap by the stretches' first points, so that the second opens only a few boxes.
    """
    squeeze = math.cos(math.radians(lat))
    bound = math.inf
    for stretch in range(len(boxes)):
        if is_snappable[stretch] and _gap_to_box(boxes, stretch, lon, lat, squeeze) < bound:
            point = first_point[stretch]
            bound = min(bound, ((lons[point] - lon) * squeeze) ** 2 + (lats[point] - lat) ** 2)

    least_gap, nearest = math.inf, (0, 0, 0.0)
    for stretch in range(len(boxes)):
        if not is_snappable[stretch] or _gap_to_box(boxes, stretch, lon, lat, squeeze) > min(
            bound, least_gap
        ):
            continue
        for point in range(first_point[stretch], first_point[stretch + 1] - 1):
            x, y = (lons[point] - lon) * squeeze, lats[point] - lat
            dx, dy = (lons[point + 1] - lons[point]) * squeeze, lats[point + 1] - lats[point]
            fraction = min(max(-(x * dx + y * dy) / max(dx * dx + dy * dy, 1e-30), 0.0), 1.0)
            gap = (x + fraction * dx) ** 2 + (y + fraction * dy) ** 2
            if gap < least_gap:
                least_gap, nearest = gap, (stretch, point, fraction)
    return nearest


@inlined
def _gap_to_box(boxes: Floats, row: int, lon: float, lat: float, squeeze: float) -> float:
    x: float = max(boxes[row, 0] - lon, lon - boxes[row, 2], 0.0) * squeeze
    y: float = max(boxes[row, 1] - lat, lat - boxes[row, 3], 0.0)
    return x**2 + y**2
