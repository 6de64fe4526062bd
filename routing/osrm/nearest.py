"""OSRM's nearest service: the segments of road that lie nearest to a position."""

from typing import Any

from routing.osrm.request import OsrmError, Request, ok

MAX_NEAREST = 100


def nearest_reply(request: Request, count: int) -> dict[str, Any]:
    """Return up to `count` places, each with the OSM ids of the two ends of its segment."""
    if len(request.positions) != 1:
        raise OsrmError("InvalidOptions", f"Give one coordinate, not {len(request.positions)}.")
    if count > MAX_NEAREST:
        raise OsrmError("TooBig", f"number may be {MAX_NEAREST} at most.")
    point_id = request.router.network.point_id
    waypoints = [
        request.describe(each) | {"nodes": point_id[each.segment + each.stretch :][:2].tolist()}
        for each in request.nearest(0, count)
    ]
    return ok({"waypoints": waypoints} if request.with_waypoints else {})
