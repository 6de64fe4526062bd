"""A route or a front as plain text."""

from routing.durations import format_duration
from routing.output.directions import directions
from routing.trips.trip import Trip

UNREACHABLE = "No road leads from the source to the destination."
NOTABLE_GAP_M = 200


def route_text(trip: Trip, limit_s: float | None) -> str:
    """The answer, then the directions."""
    lines = [summary(trip, limit_s), *_gaps(trip)]
    if route := trip.shortest_within(limit_s):
        lines.append("")
        for step in directions(route):
            cost = _columns(step.distance_m, step.time_s) if step.pieces else ""
            lines.append(f"{cost:>29}  {step.instruction}")
    return "\n".join(lines)


def front_text(trip: Trip) -> str:
    return "\n".join([*([_columns(*cost) for cost in trip.front] or [UNREACHABLE]), *_gaps(trip)])


def _gaps(trip: Trip) -> list[str]:
    far = [waypoint for waypoint in trip.waypoints if waypoint.gap_m > NOTABLE_GAP_M]
    return [
        f"{each.asked} is {each.gap_m:,.0f} m from the nearest road, which is not counted." for each in far
    ]


def _columns(distance_m: float, time_s: float) -> str:
    return f"{distance_m / 1000:7.3f} km {format_duration(time_s):>18}"


def summary(trip: Trip, limit_s: float | None) -> str:
    if not trip.front:
        return UNREACHABLE
    fastest_m, fastest_s = trip.front[-1]
    fastest = f"{fastest_m / 1000:.3f} km in {format_duration(fastest_s)}"
    route = trip.shortest_within(limit_s)
    if route is None:
        return f"Too tight by {format_duration(fastest_s - (limit_s or 0))}: the fastest route is {fastest}."
    lines = [f"{route.distance_m / 1000:.3f} km in {format_duration(route.time_s)}"]
    if limit_s is not None:
        lines[0] += f", with {format_duration(limit_s - route.time_s)} to spare"
    if route.distance_m == fastest_m:
        return f"{lines[0]}\nIt is the fastest route too."
    saved_km = round(fastest_m / 1000, 3) - round(route.distance_m / 1000, 3)
    return f"{lines[0]}\n{saved_km:.3f} km shorter than the fastest route, which is {fastest}."
