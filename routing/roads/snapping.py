"""From a position on the map to the nearest place along a road."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from routing.arrays import Bools, Ints
from routing.errors import FarFromRoadError
from routing.roads.coordinates import LatLon, great_circle_m
from routing.roads.nearest import Costs, Lines, lines_of, project_all
from routing.roads.network import CLOSED, Network, once_per_network
from routing.roads.runs import junction_at, positions

MAX_GAP_M = 3000

_STREET, _MINOR, _BRIDGE, _MOTORWAY, _TUNNEL, _NEVER = range(6)
PENALTIES = np.array([(1, 0, 0), (1, 0, 0.5), (1.2, 10, 0), (1.5, 25, 0), (2, 0, 50), (1, 0, np.inf)])
"""By kind of road: its gap counts so many times, plus metres unless the position is on it, plus metres."""
_NO_PENALTIES = np.tile((1.0, 0, 0), (len(PENALTIES), 1))
_NO_LINES = lines_of(np.zeros(1, np.int64), np.empty(0), np.empty(0))
_NONE_CLOSED = np.empty(0, np.bool_)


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


def snap(
    network: Network, position: LatLon, *, on_any_road: bool = False, closed: Bools | None = None
) -> Waypoint:
    """Find the place on a road of the main network that the position most likely means, to the decimetre.

    That is the nearest, but a street about as near comes before a tunnel, a motorway or the far bank.

    Raises:
        FarFromRoadError: It is more than MAX_GAP_M away.
    """
    return near_enough(
        network, nearest_places(network, [position], on_any_road=on_any_road, closed=closed)[0]
    )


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
    raise FarFromRoadError(
        message, reason="far_point", position=str(position), gap_km=round(waypoint.gap_m / 1000, 1)
    )


def nearest_places(
    network: Network, asked: Sequence[LatLon], *, on_any_road: bool = False, closed: Bools | None = None
) -> list[Waypoint]:
    """Snap many positions at once, however far they are from a road. `on_any_road` goes by the gap alone.

    `closed` marks the segments that the vehicle may not drive. They count as far away as a tunnel does.
    """
    penalties, waters = (_NO_PENALTIES, _NO_LINES) if on_any_road else (PENALTIES, _water_lines(network))
    costs = Costs(_segment_kinds(network), _NONE_CLOSED if closed is None else closed, _TUNNEL, penalties)
    return _projected(network, asked, costs, waters)


def nearest_segments(network: Network, position: LatLon, count: int, closed: Bools | None) -> list[Waypoint]:
    """Return a place on each of the nearest segments where a trip may start, in order of their gaps alone."""
    is_usable = _segment_kinds(network) != _NEVER
    if closed is not None:
        is_usable &= ~closed
    kinds, found = np.where(is_usable, _STREET, _NEVER).astype(np.int8), list[Waypoint]()
    for _ in range(min(count, int(is_usable.sum()))):
        found += _projected(network, [position], Costs(kinds, _NONE_CLOSED, _NEVER, PENALTIES), _NO_LINES)
        kinds[found[-1].segment] = _NEVER
    return sorted(found, key=attrgetter("gap_m"))


def _projected(network: Network, asked: Sequence[LatLon], costs: Costs, waters: Lines) -> list[Waypoint]:
    asked_lat = np.array([position.lat for position in asked], np.float64)
    asked_lon = np.array([position.lon for position in asked], np.float64)
    stretches, segments, places = project_all(
        _road_lines(network), network.segment_length_dm, costs, waters, asked_lon, asked_lat
    )
    lons, lats = positions(network, places).T
    gaps_m = great_circle_m(lat1=lats, lon1=lons, lat2=asked_lat, lon2=asked_lon)
    columns = (column.tolist() for column in (lats, lons, gaps_m, stretches, segments, places))
    return [
        Waypoint(
            asked=position,
            on_road=LatLon(lat=lat, lon=lon),
            gap_m=gap_m,
            road_name=network.name_of(network.segment_way.item(segment)),
            stretch=stretch,
            segment=segment,
            place=place,
            junction=junction_at(network, place)[1],
        )
        for position, lat, lon, gap_m, stretch, segment, place in zip(asked, *columns, strict=True)
    ]


@once_per_network
def _road_lines(network: Network) -> Lines:
    return lines_of(network.first_point, network.point_lon, network.point_lat)


@once_per_network
def _water_lines(network: Network) -> Lines:
    details = network.details
    return lines_of(details.first_water_point, *details.water_points.T) if details else _NO_LINES


@once_per_network
def _segment_kinds(network: Network) -> Ints:
    """Return the row of PENALTIES for each segment."""
    is_motorway = np.array([name.startswith("motorway") for name in network.way_highway])
    way_kind = np.maximum(network.ways_by(_kind_by_tags), _MOTORWAY * is_motorway)
    is_minor = ~network.stretch_is_through[network.segment_stretch]
    is_open = (network.segment_time_cs != CLOSED).any(axis=1) & ~network.way_is_ferry[network.segment_way]
    is_usable = network.stretch_is_snappable[network.segment_stretch] | (is_minor & is_open)
    kind = np.maximum(way_kind[network.segment_way], _MINOR * is_minor)
    return np.where(is_usable, kind, _NEVER).astype(np.int8)


def _kind_by_tags(tags: Mapping[str, str]) -> int:
    if tags.get("tunnel", "no") not in ("no", "building_passage"):
        return _TUNNEL
    return _STREET if tags.get("bridge", "no") == "no" else _BRIDGE
