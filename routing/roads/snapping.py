"""From a position on the map to the nearest place along a road."""

import math
from collections.abc import Sequence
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
    return near_enough(network, nearest_places(network, [position])[0])


def near_enough(network: Network, waypoint: Waypoint) -> Waypoint:
    """Return the waypoint, or raise FarFromRoadError."""
    if waypoint.gap_m <= MAX_GAP_M:
        return waypoint
    position = waypoint.asked
    message = f"{position} is {waypoint.gap_m / 1000:,.1f} km from the nearest road of {network.name}."
    if abs(position.lon) <= 90:
        swapped = LatLon(lat=position.lon, lon=position.lat)
        if nearest_places(network, [swapped])[0].gap_m <= MAX_GAP_M:
            message += f" Latitude and longitude look swapped: try {swapped}."
            if not (network.point_id > 0).any():  # OpenStreetMap's nodes are never swapped
                message += " If the position is right, import the road file with --swap-axes."
    raise FarFromRoadError(message)


def nearest_places(network: Network, asked: Sequence[LatLon]) -> list[Waypoint]:
    """Snap many positions at once, however far they are from a road."""
    asked_lat = np.array([position.lat for position in asked], np.float64)
    asked_lon = np.array([position.lon for position in asked], np.float64)
    stretches, points, fractions = _project_all(
        network.stretch_box, network.stretch_is_snappable, network.first_point,
        network.point_lon, network.point_lat, asked_lon, asked_lat,
    )  # fmt: skip
    segments = points - stretches
    lengths_dm = np.maximum(network.segment_length_dm[segments], 1)
    places = points + np.rint(fractions * lengths_dm) / lengths_dm
    lons, lats = positions(network, places).T
    gaps_m = great_circle_m(lat1=lats, lon1=lons, lat2=asked_lat, lon2=asked_lon)
    is_last = places == network.first_point[stretches + 1] - 1
    is_end = is_last | (places == network.first_point[stretches])
    ends = network.stretch_ends[stretches, is_last.astype(np.int64)]
    columns = (lats, lons, gaps_m, network.segment_way[segments], stretches, segments, places, ends, is_end)
    return [
        Waypoint(
            asked=position,
            on_road=LatLon(lat=lat, lon=lon),
            gap_m=gap_m,
            road_name=network.way_name[way],
            stretch=stretch,
            segment=segment,
            place=place,
            junction=end if is_at_end else None,
        )
        for position, lat, lon, gap_m, way, stretch, segment, place, end, is_at_end in zip(
            asked, *(column.tolist() for column in columns), strict=True
        )
    ]


@kernel
def _project_all(
    boxes: Floats,
    is_snappable: Bools,
    first_point: Ints,
    lons: Floats,
    lats: Floats,
    lon: Floats,
    lat: Floats,
) -> tuple[Ints, Ints, Floats]:
    stretch, point, fraction = np.empty(len(lon), np.int64), np.empty(len(lon), np.int64), np.empty(len(lon))
    for i in range(len(lon)):
        stretch[i], point[i], fraction[i] = _project(
            boxes, is_snappable, first_point, lons, lats, lon[i], lat[i]
        )
    return stretch, point, fraction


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
