"""Selected and edited roads as lines to draw."""

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network
from routing.roads.runs import lines
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario

MOST_LINES = 6000
"""A view with more gets the longest, and the rest on zooming in."""

Box = tuple[float, float, float, float]
"""West, south, east and north, in degrees."""


def outline(network: Network, segments: Ints, view: Box) -> tuple[Ints, Floats]:
    """Join rising segments into lines, and return those in view as `runs.lines` does."""
    points = segments + network.segment_stretch[segments]
    starts = points[np.diff(points, prepend=-2) != 1]
    is_last = np.diff(points, append=-2) != 1
    stretches = network.segment_stretch[segments[is_last]]
    west, south, east, north = view
    left, bottom, right, top = network.stretch_box[stretches].T
    seen = np.flatnonzero((right >= west) & (left <= east) & (top >= south) & (bottom <= north))
    seen = seen[np.argsort(-network.stretch_length_dm[stretches[seen]], kind="stable")[:MOST_LINES]]
    runs = np.column_stack((starts, points[is_last] + 1))[seen].astype(float)
    return lines(network, runs, np.arange(len(runs) + 1))


def box_of(network: Network, segments: Ints) -> Box:
    """Return the box round these segments, of which there must be some."""
    ends = (segments + network.segment_stretch[segments])[:, None] + (0, 1)
    lon, lat = network.point_lon[ends], network.point_lat[ends]
    return float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max())


def changed_segments(network: Network, scenario: Scenario, segment_time_cs: Ints) -> dict[str, Ints]:
    """Return the segments that the scenario's times make `closed`, else `halfClosed`, `slower` or `faster`.

    A factor on everything is left out of account, as no road would stand out against the others.
    """
    everywhere = (edit for edit in scenario.edits if (edit.selector, edit.effect) == ("everything", "factor"))
    usual_cs = apply(Scenario(everywhere), network).segment_time_cs
    is_closed = _either_way((segment_time_cs == CLOSED) & (usual_cs != CLOSED))
    is_slower = _either_way(segment_time_cs > usual_cs) & ~is_closed
    is_faster = _either_way(segment_time_cs < usual_cs) & ~is_closed & ~is_slower
    is_passable = _either_way(segment_time_cs != CLOSED)
    kinds = {
        "closed": is_closed & ~is_passable,
        "halfClosed": is_closed & is_passable,
        "slower": is_slower,
        "faster": is_faster,
    }
    return {kind: np.flatnonzero(is_kind) for kind, is_kind in kinds.items()}


def _either_way(by_direction: Bools) -> Bools:
    either: Bools = by_direction[:, FORWARD] | by_direction[:, BACKWARD]
    return either
