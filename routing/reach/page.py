"""What the page needs to draw bands for any time: the mesh once, and then the times at its vertices."""

import base64
from dataclasses import asdict
from typing import Any

import numpy as np

from routing.reach.question import Reach
from routing.roads.network import CS_PER_S, Network

_NO_TIME = 2**16 - 1
_ROAD_BIT = 31


def mesh_bytes(network: Network) -> bytes:
    """Return the mesh as static/js/reach/outlines.js reads it: five doubles, the vertices and the triangles.

    A corner's highest bit says that the side from it is a road.
    """
    from routing.reach.mesh import mesh_of

    mesh = mesh_of(network)
    head = np.array([*mesh.origin, *mesh.metres_per_degree, len(mesh.vertices_m)], "<f8")
    corners = mesh.triangles.astype(np.int64) | mesh.side_is_road.astype(np.int64) << _ROAD_BIT
    return head.tobytes() + mesh.vertices_m.astype("<f4").tobytes() + corners.astype("<u4").tobytes()


def times_answer(reach: Reach) -> dict[str, Any]:
    """Return each road vertex's typical time, rounded up to the second, and its nearest place."""
    from routing.reach.mesh import mesh_of

    mesh = mesh_of(reach.router.network)
    time_cs, place = (each[: mesh.road_count] for each in mesh.nearest(reach.times))
    time_s = np.minimum(np.ceil(time_cs / CS_PER_S), _NO_TIME)
    model = reach.schedule.model if reach.schedule else None
    return {
        "time_s": base64.b64encode(time_s.astype("<u2").tobytes()).decode(),
        "place": base64.b64encode(place.astype("<i2").tobytes()).decode(),
        "place_count": len(reach.waypoints),
        "margin": model and model.spreads,
        "warnings": [asdict(each) for each in reach.warnings],
    }
