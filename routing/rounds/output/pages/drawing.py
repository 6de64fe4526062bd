"""Draws the overview's map and each driver's, as the parts that the template puts into an SVG."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from routing.arrays import Floats
from routing.cancelling import stop_if_abandoned
from routing.output.handout.maps import PATH_SCALE, WIDTH, Frame, ground_paths, road_paths
from routing.output.handout.marks import Labels, Mark, arrows_along, labels_near, names_on, spread_marks
from routing.places.shapes import to_world
from routing.places.tiles import RoadTiles
from routing.roads.coordinates import LatLon
from routing.roads.geometry import coordinates
from routing.rounds.output.entries import colour_of, depots_of, entries_of
from routing.rounds.plan import Plan, Round

_SIZES = {"wide": 1, "narrow": 1.75}
"""A phone shows the map at half its size, so its marks and names are placed again, larger."""
_STRETCHES_IN_A_MAP, _STRETCHES_IN_ALL = 9000, 150_000
"""They keep the file small enough to mail."""
_NEAR_POINTS = 2000
_INSET_WIDTH, _GAP, _WORTH_AN_INSET = 220, 8, 1.8
"""Stops far from the depot get a map of their own, if that shows them so many times larger."""


class Sign(NamedTuple):
    """What marks a position: a `depot`, a stop's `number`, a `dot` for a stop, or a `missed` one."""

    position: LatLon
    kind: str
    text: str = ""
    colour: str = ""


class MapDrawer:
    """Draws the maps of a plan that has at least one round."""

    def __init__(self, plan: Plan, language: str) -> None:
        self._plan, self._language = plan, language
        self._network = plan.rounds[0].trip.timing.network
        self._tiles = RoadTiles(self._network)
        self._lines = {each: np.array(each.route.geometry["coordinates"]) for each in plan.rounds}

    def overview(self) -> list[dict[str, Any]]:
        """One map of every round, with a dot for each stop and a cross for each that is left out."""
        plan = self._plan
        signs = [sign for each in plan.rounds for sign in self._stops(each, "dot")]
        # A stop with no road may be on the other side of the world.
        missed = (
            plan.day.clients[each.client].position for each in plan.left_out if each.reason != "no_road"
        )
        signs += [*(Sign(position, "missed") for position in missed if position), *_depots(plan.rounds)]
        frame = Frame.fitting(np.concatenate([_degrees(signs), *self._lines.values()]))
        return [self._drawn(frame, plan.rounds, signs, _STRETCHES_IN_A_MAP)]

    def of_round(self, driven: Round) -> list[dict[str, Any]]:
        """One map with numbered stops, or else an inset of the whole round and a closer map of its stops."""
        rounds, stops = (driven,), self._stops(driven, "number")
        signs, most = [*_depots(rounds), *stops], _STRETCHES_IN_ALL // len(self._plan.rounds)
        most, degrees = min(most, _STRETCHES_IN_A_MAP), np.concatenate([_degrees(signs), self._lines[driven]])
        whole = Frame.fitting(degrees)
        between = coordinates(self._network, driven.route.legs[1:-1])[1] if len(stops) > 1 else degrees
        close = Frame.fitting(np.concatenate([_degrees(stops), between]), WIDTH - _INSET_WIDTH - _GAP)
        if close.scale < _WORTH_AN_INSET * whole.scale:
            return [self._drawn(whole, rounds, signs, most)]
        inset = Frame.fitting(degrees, _INSET_WIDTH, close.height)
        return [
            self._drawn(inset, rounds, [*self._stops(driven, "dot"), *_depots(rounds)], most // 8),
            self._drawn(close, rounds, stops, most),
        ]

    def _stops(self, driven: Round, kind: str) -> list[Sign]:
        entries, colour = entries_of(self._plan, driven), colour_of(self._plan, driven)
        return [Sign(each.position, kind, str(each.order), colour) for each in entries if each.client]

    def _drawn(
        self, frame: Frame, rounds: tuple[Round, ...], signs: list[Sign], most_stretches: int
    ) -> dict[str, Any]:
        stop_if_abandoned()
        lines = [frame.plain(shapely.LineString(self._lines[each])) for each in rounds]
        route = shapely.MultiLineString([frame.placed(part) for parts in lines for part in parts])
        labels = labels_near(self._tiles, frame, route)
        near = np.concatenate([self._lines[each] for each in rounds])
        near = near[:: len(near) // _NEAR_POINTS + 1]
        return {
            "frame": frame,
            "path_scale": PATH_SCALE,
            "ground": ground_paths(self._tiles, frame),
            "roads": road_paths(self._network, self._tiles, frame, near, most_stretches),
            "routes": [
                (colour_of(self._plan, each), frame.path(parts), shift)
                for each, parts, shift in zip(rounds, lines, _shifts(len(rounds)), strict=True)
            ],
            "signs": signs,
            "overlays": {
                name: self._overlay(frame, route, signs, labels, size) for name, size in _SIZES.items()
            },
        }

    def _overlay(
        self, frame: Frame, route: shapely.MultiLineString, signs: list[Sign], labels: Labels, size: float
    ) -> dict[str, Any]:
        points = frame.placed(to_world(_degrees(signs)))
        if any(sign.kind == "number" for sign in signs):
            marks = spread_marks(frame, points, size)
            arrows = [arrow for line in route.geoms for arrow in arrows_along(line, marks, size)]
        else:
            marks, arrows = [Mark(x, y, x, y) for x, y in points.round(1).tolist()], []
        names = names_on(labels, frame, route, np.array(marks)[:, :2], size, self._language)
        return {"size": size, "marks": marks, "arrows": arrows, "names": names}


def _depots(rounds: tuple[Round, ...]) -> list[Sign]:
    return [Sign(position, "depot") for position in depots_of(each.vehicle for each in rounds)]


def _degrees(signs: list[Sign]) -> Floats:
    return np.array([[sign.position.lon, sign.position.lat] for sign in signs])


def _shifts(count: int) -> list[list[float]]:
    """Return how far to move each line, in a path's units, so that a shared road shows them all."""
    turns = 2 * np.pi * np.arange(count) / count
    shifts: list[list[float]] = (
        (3.2 * (count > 1) * np.column_stack((np.sin(turns), np.cos(turns)))).round(1).tolist()
    )
    return shifts
