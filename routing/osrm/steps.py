"""Our directions as OSRM's RouteStep objects."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from routing.osrm.geometries import Geometries, written_lines
from routing.output.directions import directions
from routing.output.forks import heading_deg
from routing.output.steps import Step
from routing.output.turns import name_angle
from routing.roads.geometry import coordinates
from routing.roads.network import Network
from routing.roads.runs import Run, positions
from routing.traffic.country import country_of
from routing.trips.route import RoadRoute

_MANEUVERS: dict[str, tuple[str, str | None]] = {
    "keep_left": ("fork", "slight left"),
    "keep_right": ("fork", "slight right"),
    "exit_left": ("off ramp", "slight left"),
    "exit_right": ("off ramp", "slight right"),
    "u_turn": ("continue", "uturn"),
    "roundabout": ("roundabout", None),
    "enter_roundabout": ("roundabout", None),
    "ferry": ("notification", None),
    "leave_ferry": ("notification", None),
}
"""OSRM's type and modifier. None takes the modifier from the angle. Any other turn is its own modifier."""


def steps_by_leg(route: RoadRoute, road_names: list[str], form: Geometries) -> Iterator[list[dict[str, Any]]]:
    """Yield each leg's steps, from `depart` to `arrive`. `road_names` are those of the legs' ends."""
    steps: list[Step] = []
    names = iter(road_names)
    for step in directions(route):
        steps.append(step)
        if not step.pieces:  # a leg ends here, and one of no length must still depart
            yield list(_leg_steps(route.timing.network, steps if steps[1:] else 2 * steps, next(names), form))
            steps = []


def summary_of(steps: list[dict[str, Any]]) -> str:
    """Name the two roads that a leg follows furthest, in the order of travel."""
    lengths_m: Counter[str] = Counter()
    for step in steps:
        if step["name"] and step["distance"]:
            lengths_m[step["name"]] += step["distance"]
    longest = dict(lengths_m.most_common(2))
    return ", ".join(name for name in lengths_m if name in longest)


def _leg_steps(
    network: Network, steps: list[Step], last_road: str, form: Geometries
) -> Iterator[dict[str, Any]]:
    runs = [np.array([piece.run for piece in step.pieces] or [(step.place,) * 2], float) for step in steps]
    geometries = written_lines(*coordinates(network, runs), form)
    side = "left" if country_of(network).drives_on_left else "right"
    arriving: Run | None = None
    for number, (step, geometry) in enumerate(zip(steps, geometries, strict=True)):
        kind = "depart" if number == 0 else None if step.pieces else "arrive"
        intersections = _intersections(network, arriving, step)
        signs = {"ref": step.road_number, "destinations": ", ".join(step.towards), "exits": step.exit_number}
        is_ferry = step.pieces and network.way_is_ferry[step.pieces[0].way]
        yield {
            "distance": step.distance_m,
            "duration": step.time_s,
            "weight": step.time_s,
            "name": step.road_name if step.pieces else last_road,
            **{key: text for key, text in signs.items() if text},
            "mode": "ferry" if is_ferry else "driving",
            "driving_side": side,
            "geometry": geometry,
            "maneuver": _maneuver(step, kind, intersections[0]),
            "intersections": intersections,
        }
        arriving = step.pieces[-1].run if step.pieces else None


def _maneuver(step: Step, kind: str | None, at: dict[str, Any]) -> dict[str, Any]:
    """`kind` is given for the two ends of a leg, which have no modifier."""
    before = (at["bearings"][at["in"]] + 180) % 360 if "in" in at else 0
    after = at["bearings"][at["out"]] if "out" in at else 0
    maneuver = {"location": at["location"], "bearing_before": before, "bearing_after": after}
    if kind:
        return maneuver | {"type": kind}
    kind, modifier = _MANEUVERS.get(step.turn, ("continue" if step.stays_on_road else "turn", step.turn))
    modifier = modifier or name_angle((after - before + 180) % 360 - 180)
    maneuver |= {"type": kind, "modifier": modifier.replace("_", " ")}
    return maneuver | ({"exit": step.exit} if step.exit else {})


def _intersections(network: Network, arriving: Run | None, step: Step) -> list[dict[str, Any]]:
    """Return the manoeuvre's own place, and then each junction that the step passes."""
    places, crossings = list[float](), list[dict[str, Any]]()
    for piece in step.pieces:
        if not places or (piece.fork and piece.fork.is_crossing):
            others_deg = [other.angle_deg for other in piece.fork.others] if piece.fork else []
            places.append(piece.run[0])
            crossings.append(_crossing(network, arriving, piece.run, others_deg))
        arriving = piece.run
    if not places:
        places, crossings = [step.place], [_crossing(network, arriving, None, [])]
    locations = positions(network, np.array(places, float)).round(6).tolist()
    return [
        crossing | {"location": location} for crossing, location in zip(crossings, locations, strict=True)
    ]


def _crossing(
    network: Network, arriving: Run | None, leaving: Run | None, others_deg: list[float]
) -> dict[str, Any]:
    """List the roads at one place, clockwise from north. `others_deg` count from straight ahead."""
    roads = [(heading_deg(network, leaving), "out")] if leaving else []
    if arriving:
        back_deg = heading_deg(network, arriving[::-1])
        roads += [(back_deg, "in"), *((back_deg + 180 + angle_deg, "") for angle_deg in others_deg)]
    listed = sorted((round(bearing_deg) % 360, role) for bearing_deg, role in roads) or [(0, "out")]
    return {
        "bearings": [bearing for bearing, _ in listed],
        "entry": [role != "in" or not leaving for _, role in listed],
        **{role: index for index, (_, role) in enumerate(listed) if role},
    }
