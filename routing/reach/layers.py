"""An answer as tables with a shape for each row. docs/reach.md describes their columns."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from routing.arrays import Bools, Floats, Ints
from routing.batch.results import Layer, carried_columns
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError
from routing.reach.mesh import mesh_of
from routing.reach.outlines import areas, band, polygons_in
from routing.reach.question import Reach
from routing.reach.times import NO_PLACE, RoadTimes
from routing.roads.coordinates import METRES_PER_DEGREE, LatLon

_ANY_TIME_CS = 1e15
_NUMBERS = ("_s", "_m", "_km2", "weight", "lat", "lon")
"""The endings of the columns that hold real numbers."""


class _Coverage:
    """The bands under one timing, and the points in them."""

    def __init__(self, reach: Reach, times: RoadTimes) -> None:
        self._reach, self._times = reach, times
        self.points = reach.at_points(times)
        self.point_band: Ints = np.searchsorted(reach.most_cs, self.points.time_cs)
        """The first band that holds each point. One past the last is none."""

    @cached_property
    def _vertices(self) -> tuple[Floats, Ints]:
        return mesh_of(self._reach.router.network).nearest(self._times)

    @cached_property
    def bands(self) -> list[shapely.MultiPolygon]:
        return [self.within(most_cs) for most_cs in self._reach.most_cs]

    def within(self, most_cs: float) -> shapely.MultiPolygon:
        stop_if_abandoned()
        return band(mesh_of(self._reach.router.network), self._vertices[0], most_cs)

    def by_place(self) -> list[shapely.MultiPolygon]:
        reach, (time_cs, place) = self._reach, self._vertices
        return areas(mesh_of(reach.router.network), time_cs, reach.most_cs[-1], place, len(reach.waypoints))


class Layers:
    """Makes each layer of an answer when it is asked for. `form` is the format that they are for."""

    def __init__(self, reach: Reach, form: str) -> None:
        self._reach, self._form, self._question = reach, form, reach.question
        self._now = _Coverage(reach, reach.times)
        self._before = _Coverage(reach, reach.before) if reach.before else None
        self._numbers = range(len(reach.most_cs))

    @property
    def names(self) -> list[str]:
        return [
            "bands",
            "nearest",
            *["points"] * bool(self._question.points),
            *["lost"] * bool(self._before),
            "places",
        ]

    def __getitem__(self, name: str) -> Layer:
        if name not in self.names:
            needs = {"points": "points to count", "lost": "a scenario to compare"}.get(name)
            raise InputError(
                f"The layer {name} needs {needs}."
                if needs
                else f"{name!r:.40} is no layer: choose from {', '.join(self.names)}."
            )
        layer: Layer = getattr(self, f"_{name}")
        return layer

    @cached_property
    def _bands(self) -> Layer:
        columns: dict[str, Any] = {"within_s": self._question.within_s}
        for prefix, coverage in self._coverages():
            totals = self._totals(coverage.bands, [coverage.point_band <= each for each in self._numbers])
            columns |= {prefix + name: values for name, values in totals.items()}
        return _layer(columns, "MultiPolygon", self._now.bands)

    @cached_property
    def _nearest(self) -> Layer:
        now, labels, shapes = self._now, self._question.places.labels, self._now.by_place()
        place = np.where(now.point_band < len(self._numbers), now.points.place, NO_PLACE)
        totals = self._totals(shapes, [place == each for each in range(len(labels))])
        within_s = [self._question.within_s[-1]] * len(labels)
        return _layer({"place": labels, "within_s": within_s, **totals}, "MultiPolygon", shapes)

    @cached_property
    def _lost(self) -> Layer:
        now, before = self._now, self._before
        assert before
        pairs = zip(*([*each.bands, each.within(_ANY_TIME_CS)] for each in (before, now)), strict=True)
        shapes = [polygons_in(old.difference(new)) for old, new in pairs]
        points = [(before.point_band <= each) & (now.point_band > each) for each in self._numbers]
        columns: dict[str, Any] = {
            "change": [*["loses"] * len(points), "cut_off"],
            "within_s": [*self._question.within_s, None],
            **self._totals(shapes, [*points, self._changes() == "cut_off"]),
        }
        return _layer(columns, "MultiPolygon", shapes)

    @cached_property
    def _points(self) -> Layer:
        points, labels = self._question.points, [*self._question.places.labels, None]
        assert points
        columns: dict[str, Any] = {}
        for prefix, coverage in self._coverages():
            times_s, within_s = (
                self._reach.stated_s(coverage.points.time_cs),
                [*self._question.within_s, None],
            )
            is_beyond, has_none = coverage.point_band == len(self._numbers), np.isinf(times_s)
            columns |= {
                f"{prefix}status": np.select(
                    [has_none, is_beyond], ["unreachable", "beyond"], "within"
                ).tolist(),
                f"{prefix}time_s": [None if each == np.inf else each for each in times_s.tolist()],
                f"{prefix}within_s": [within_s[each] for each in coverage.point_band],
                f"{prefix}nearest": [labels[each] for each in coverage.points.place],
            }
        columns |= {"change": self._changes().tolist()} if self._before else {}
        columns["gap_m"] = [round(each.gap_m, 1) for each in self._reach.counted]
        columns |= {"warnings": points.places.warnings} if any(points.places.warnings) else {}
        added = _layer(columns, "Point", _points_at(points.places.positions))
        texts = points.table.position.keys() & {"name", "place"}
        header, rows = carried_columns(points.table, self._form, added.header, as_text=texts)
        whole = [[*own, *more] for own, more in zip(rows, added.rows, strict=True)]
        return added._replace(header=[*header, *added.header], rows=whole)

    @cached_property
    def _places(self) -> Layer:
        places = self._question.places
        columns: dict[str, Any] = {
            "place": places.labels,
            "lat": [each.lat for each in places.positions],
            "lon": [each.lon for each in places.positions],
            "gap_m": [round(each.gap_m, 1) for each in self._reach.waypoints],
        }
        return _layer(columns, "Point", _points_at(places.positions))

    def _coverages(self) -> list[tuple[str, _Coverage]]:
        return [("", self._now), *([("before_", self._before)] if self._before else [])]

    def _changes(self) -> np.ndarray:
        now, before = self._now, self._before
        assert before
        is_cut_off = np.isinf(now.points.time_cs) & np.isfinite(before.points.time_cs)
        cases = [is_cut_off, now.point_band > before.point_band, now.point_band < before.point_band]
        return np.select(cases, ["cut_off", "loses", "gains"], "same")

    def _totals(self, shapes: Sequence[shapely.Geometry], holds: Sequence[Bools]) -> dict[str, list[Any]]:
        """Return the columns that measure some areas, given which points each holds."""
        columns: dict[str, list[Any]] = {"area_km2": [round(_area_km2(shape), 3) for shape in shapes]}
        if points := self._question.points:
            columns["points"] = [int(each.sum()) for each in holds]
            if points.weights is not None:
                columns["weight"] = [round(float(points.weights[each].sum()), 6) for each in holds]
        return columns


def _layer(columns: Mapping[str, Sequence[Any]], kind: str, shapes: Sequence[shapely.Geometry]) -> Layer:
    numbers = [name for name in columns if name.endswith(_NUMBERS)]
    return Layer(list(columns), list(zip(*columns.values(), strict=True)), kind, shapes, numbers)


def _points_at(positions: Sequence[LatLon]) -> list[shapely.Point]:
    return list(np.asarray(shapely.points([(each.lon, each.lat) for each in positions])))


def _area_km2(shape: shapely.Geometry) -> float:
    """Measure on a projection that keeps areas."""
    flat = shapely.transform(
        shape, lambda at: np.column_stack((at[:, 0], np.degrees(np.sin(np.radians(at[:, 1])))))
    )
    return float(shapely.area(flat) * METRES_PER_DEGREE**2 / 1e6)
