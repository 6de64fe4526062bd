"""An answer for people to read: as text, and as a hand-out of one file."""

from typing import Any, NamedTuple

import numpy as np
import shapely
from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from routing.batch.results import Layer
from routing.durations import format_duration
from routing.output.handout.maps import PATH_SCALE, Frame, ground_paths, road_paths
from routing.output.handout.marks import labels_near, names_on
from routing.places.shapes import to_world
from routing.places.tiles import RoadTiles
from routing.reach.layers import Layers
from routing.reach.question import Reach
from routing.tables.writing import text_width

_WORDS = {
    "title": ("Reach", "可达范围"),
    "from": ("The quickest drive from {}", "从{}出发的最快车程"),
    "towards": ("The quickest drive to {}", "前往{}的最快车程"),
    "several": ("the nearest of {:,} places", "最近的地点（共 {:,} 个）"),
    "limits": ("At the speed limits.", "按限速计算。"),
    "typical": ("Leaving {}, in typical traffic.", "{} 出发，按一般路况计算。"),
    "sure": ("Leaving {}, for {:g}% of drives.", "{} 出发，{:g}% 的行程不超过此时间。"),
    "vehicle": ("Vehicle: {}.", "车辆：{}。"),
    "avoid": ("Avoiding: {}.", "避开：{}。"),
    "edited": ("Edits to the roads: {:,}.", "道路修改：{:,} 处。"),
    "bands": ("Bands", "时间圈"),
    "nearest": ("Nearest place", "最近的地点"),
    "lost": ("Lost with the change", "修改后失去的范围"),
    "worst": ("Points that are left out or worse off", "未覆盖或变差的点"),
    "dots": (
        "A filled dot is a point within a band, and a hollow one is beyond all.",
        "实心点在时间圈内，空心点在所有时间圈之外。",
    ),
    "more": ("And {:,} more.", "另有 {:,} 个。"),
    "total": ("Points in all: {:,}.", "共 {:,} 个点。"),
    "total_weight": ("{} in all: {:,.10g}.", "{}合计：{:,.10g}。"),
    "within_s": ("within", "时间"),
    "time_s": ("time", "用时"),
    "area_km2": ("km²", "平方公里"),
    "points": ("points", "点数"),
    "place": ("place", "地点"),
    "name": ("point", "名称"),
    "before": ("{} before", "修改前{}"),
    "cut_off": ("cut off", "无路可达"),
    "minutes": ("{:g} min", "{:g} 分钟"),
    "map": ("Map of the bands", "时间圈地图"),
}
RAMP = np.array([(253, 231, 37), (122, 209, 81), (34, 168, 132), (42, 120, 142), (65, 68, 135)])
"""Viridis, from near to far. It darkens evenly, so its order shows without any sense of hue."""
_MAP_SIZE, _MOST_STRETCHES = (900, 600), 12_000
_MOST_LISTED, _MOST_DOTS, _MOST_NUMBERED = 50, 5000, 99
_TEMPLATES = Environment(
    loader=ChoiceLoader([PackageLoader(each, ".") for each in ("routing.reach", "routing.output")]),
    autoescape=True,
    undefined=StrictUndefined,
)


class _Section(NamedTuple):
    name: str
    title: str
    header: list[str]
    rows: list[list[str]]
    note: str


class _Report:
    """The sentences and the tables, in `en` or `zh`."""

    def __init__(self, reach: Reach, layers: Layers, language: str) -> None:
        self._reach, self._layers, self._points = reach, layers, reach.question.points
        self.words = {key: each[language == "zh"] for key, each in _WORDS.items()}
        if self._points and self._points.weights is not None:
            self.words["weight"] = self._points.table.header_of("weight")

    def heading(self) -> str:
        labels = self._reach.question.places.labels
        whom = labels[0] if len(labels) == 1 else self.words["several"].format(len(labels))
        return self.words["towards" if self._reach.question.towards else "from"].format(whom)

    def conditions(self) -> str:
        reach, words, driving = self._reach, self.words, self._reach.question.constraints.driving
        told = [words["limits"]]
        if reach.schedule:
            clock = f"{reach.schedule.depart:%Y-%m-%d %H:%M}"
            told = [
                words["sure"].format(clock, reach.margin.confidence)
                if reach.margin
                else words["typical"].format(clock)
            ]
        told += [words["vehicle"].format(driving.kind)] * (not driving.is_car)
        told += [words["avoid"].format(", ".join(sorted(driving.avoid)))] * bool(driving.avoid)
        told += [words["edited"].format(len(edits := reach.router.scenario.edits))] * bool(edits)
        if points := self._points:
            told.append(words["total"].format(len(points.table.rows)))
            if points.weights is not None:
                told.append(words["total_weight"].format(words["weight"], points.weights.sum()))
        return " ".join(told)

    def sections(self) -> list[_Section]:
        layers, hidden = self._layers, {"bands": "", "nearest": "within_s", "lost": "change"}
        if len(self._reach.waypoints) == 1:
            del hidden["nearest"]
        found = [
            self._section(
                name, [{key: row[key] for key in row if key != but} for row in records(layers[name])]
            )
            for name, but in hidden.items()
            if name in layers.names
        ]
        return found + ([self._section("worst", worst)] if (worst := self._worst_points()) else [])

    def _worst_points(self) -> list[dict[str, Any]]:
        """Return those beyond every band or in a worse one than before, the furthest first."""
        if not (points := self._points):
            return []
        rows = [
            {
                "name": points.places.labels[number],
                **({} if points.weights is None else {"weight": points.weights[number]}),
                **{key: row[key] for key in ("time_s", *["before_time_s"] * bool(self._reach.before))},
                "place": row["nearest"] or "",
            }
            for number, row in enumerate(records(self._layers["points"]))
            if row["status"] != "within" or (self._reach.before and row["change"] == "loses")
        ]
        return sorted(rows, key=lambda row: -(row["time_s"] or np.inf))

    def _section(self, name: str, rows: list[dict[str, Any]]) -> _Section:
        words = self.words
        header = [
            words.get(key) or words["before"].format(words[key.removeprefix("before_")]) for key in rows[0]
        ]
        cells = [[self._cell(key, value) for key, value in row.items()] for row in rows[:_MOST_LISTED]]
        note = words["more"].format(len(rows) - _MOST_LISTED) * (len(rows) > _MOST_LISTED)
        return _Section(name, words[name], header, cells, note)

    def _cell(self, key: str, value: Any) -> str:
        if value is None:
            return self.words["cut_off"]
        if key == "within_s" and value % 60:
            return format_duration(value)
        if key.endswith("_s"):
            return self.words["minutes"].format(-(-value // 6) / 10)  # rounded up, so never into a band
        if isinstance(value, str):
            return " ".join(value.split())
        return f"{value:,.1f}" if key.endswith("km2") else f"{value:,.10g}"


def records(layer: Layer) -> list[dict[str, Any]]:
    return [dict(zip(layer.header, row, strict=True)) for row in layer.rows]


def report_text(reach: Reach, layers: Layers, language: str) -> str:
    report = _Report(reach, layers, language)
    lines = [report.heading(), report.conditions()]
    for section in report.sections():
        table = [section.header, *section.rows]
        widths = [max(map(text_width, column)) for column in zip(*table, strict=True)]
        lines += ["", section.title]
        for first, *others in table:
            cells = (
                " " * (width - text_width(cell)) + cell
                for cell, width in zip(others, widths[1:], strict=True)
            )
            lines.append("  ".join(("", first + " " * (widths[0] - text_width(first)), *cells)))
        lines += [f"  {section.note}"] * bool(section.note)
    return "\n".join(lines) + "\n"


def report_html(reach: Reach, layers: Layers, language: str) -> str:
    report, count = _Report(reach, layers, language), len(reach.most_cs)
    along = np.linspace(0, len(RAMP) - 1, count) if count > 1 else np.array([2])
    colours = (
        np.column_stack([np.interp(along, range(len(RAMP)), part) for part in RAMP.T]).round().astype(int)
    )
    return _TEMPLATES.get_template("report.html").render(
        language=language,
        report=report,
        colours=["#{:02x}{:02x}{:02x}".format(*each) for each in colours],
        map=_map(reach, layers, language),
        warnings=reach.warnings,
        attribution=reach.router.network.attribution,
    )


def _map(reach: Reach, layers: Layers, language: str) -> dict[str, Any]:
    """Return the parts of the hand-out's SVG."""
    network, tiles = reach.router.network, RoadTiles(reach.router.network)
    shapes = {name: np.array(layers[name].shapes, object) for name in layers.names}
    places, lost = shapely.get_coordinates(shapes["places"]), shapes.get("lost", np.array([], object))
    shown = shapely.get_coordinates([*shapes["bands"], *lost[:-1], *shapes["places"]])
    frame = Frame.fitting(shown, *_MAP_SIZE)

    def outline(shape: shapely.Geometry) -> str:
        plain = shapely.simplify(
            shapely.get_rings(shapely.get_parts(shape)), 90 / frame.scale, preserve_topology=False
        )
        return frame.path(to_world(shapely.get_coordinates(ring)) for ring in plain if not ring.is_empty)

    def placed(degrees: np.ndarray) -> Any:
        return frame.placed(to_world(degrees)).round(1)

    dots, no_route = [], shapely.MultiLineString()
    if "points" in shapes:
        is_within = [row["status"] == "within" for row in records(layers["points"])[:_MOST_DOTS]]
        dots = list(zip(placed(shapely.get_coordinates(shapes["points"])).tolist(), is_within, strict=False))
    return {
        "frame": frame,
        "path_scale": PATH_SCALE,
        "ground": ground_paths(tiles, frame),
        "roads": road_paths(network, tiles, frame, places, _MOST_STRETCHES),
        "bands": list(map(outline, shapes["bands"])),
        "nearest": list(map(outline, shapes["nearest"])) if len(places) > 1 else [],
        "lost": list(map(outline, lost)),
        "dots": dots,
        "places": placed(places).tolist(),
        "is_numbered": len(places) <= _MOST_NUMBERED,
        "names": names_on(
            labels_near(tiles, frame, no_route), frame, no_route, placed(places), 1.1, language
        ),
    }
