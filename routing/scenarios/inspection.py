"""What the editor tells about one stretch of road, and about a selection."""

from typing import Any

import numpy as np

from routing.arrays import Bools, Ints
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M
from routing.roads.timing import Timing
from routing.scenarios.edit import DIRECTIONS
from routing.scenarios.speeds import roundest_speed_kmh, step_lanes, way_speed_kmh
from routing.scenarios.values import DECIMALS


def describe_stretch(timing: Timing, segment: int) -> dict[str, Any]:
    """Describe the stretch that holds `segment`, under the name and class that it has there."""
    network = timing.network
    stretch, way = network.segment_stretch[segment], network.segment_way[segment]
    segments = np.arange(*network.first_segment[stretch : stretch + 2])
    points = slice(*network.first_point[stretch : stretch + 2])
    line = np.column_stack((network.point_lon[points], network.point_lat[points]))
    return {
        "name": network.name_of(way) or None,
        "translations": network.translations_of(way),
        "highway": network.way_highway[way],
        "length_m": int(network.stretch_length_dm[stretch]) / DM_PER_M,
        "stretch": line.round(DECIMALS).tolist(),
        "directions": [
            {"direction": name, **_describe_edge(timing, 2 * segments + direction, 2 * segment + direction)}
            for direction, name in enumerate(DIRECTIONS)
            if network.segment_time_cs[segment, direction] != CLOSED
        ],
    }


def describe_selection(timing: Timing, is_measured: Bools | bool, steps: Ints) -> dict[str, Any]:
    """Give the length of road that these steps cover, and whether any is closed or has a measured speed."""
    length_dm = timing.network.segment_length_dm[np.unique(steps >> 1)].sum(dtype=np.int64)
    has_closed = (timing.segment_time_cs.take(steps) == CLOSED).any()
    has_measured = is_measured if isinstance(is_measured, bool) else is_measured.take(steps).any()
    return {
        "length_m": int(length_dm) / DM_PER_M,
        "has_closed": bool(has_closed),
        "has_measured": bool(has_measured),
    }


def _describe_edge(timing: Timing, steps: Ints, pointed_at: int) -> dict[str, Any]:
    network, time_cs = timing.network, timing.segment_time_cs.take(steps)
    if (time_cs == CLOSED).any():
        return {"speed_kmh": None, "time_s": None, "source": "edited"}
    lane = step_lanes(network, np.array([pointed_at]))
    totals = np.array([[network.segment_length_dm[steps >> 1].sum()], [time_cs.sum()], [len(steps)]])
    speed_kmh = roundest_speed_kmh(totals[0], totals[1], totals[2], way_speed_kmh(network).take(lane))
    is_edited = (time_cs != network.segment_time_cs.take(steps)).any()
    origin = "assumed" if network.way_speed_is_assumed.take(lane[0]) else "tagged"
    return {
        "speed_kmh": float(speed_kmh[0]),
        "time_s": int(time_cs.sum()) / CS_PER_S,
        "source": "edited" if is_edited else origin,
    }
