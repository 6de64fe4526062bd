"""From the rows of an edits table, or of OSRM's segment-speed file, to edits."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import partial
from typing import Any

from routing.cancelling import stop_if_abandoned
from routing.errors import InputError, Notice
from routing.scenarios.edit import Edit
from routing.scenarios.values import BadValueError
from routing.tables.cells import as_flag, as_id, as_kmh, as_number, as_seconds, as_text
from routing.tables.forms import Form
from routing.tables.table import Cell, Table, text_of

_LINESTRING = re.compile(r"LINESTRING\s*\((.*)\)", re.IGNORECASE | re.DOTALL)


def _as_line(cell: Cell, _table: Table) -> list[tuple[float, float]]:
    match = _LINESTRING.fullmatch(text_of(cell))
    try:
        return [
            (float(lon), float(lat)) for lon, lat in map(str.split, (match[1] if match else "").split(","))
        ]
    except ValueError:
        raise InputError("write it as LINESTRING (LON LAT, LON LAT, ...).") from None


def _as_way_id(cell: Cell, table: Table) -> int:
    """Overpass writes `way/123`, and QuickOSM `w123`."""
    return as_id(cell.removeprefix("way/").removeprefix("w") if isinstance(cell, str) else cell, table)


def _as_time_s(cell: Cell, table: Table, unit: str = "s") -> float:
    try:
        return as_number(cell, table) * {"s": 1, "min": 60}[unit]
    except InputError:
        if not re.search(r"\d ?[:hms分秒小]", text_of(cell)):
            raise
        return as_seconds(cell, table, unit, "time")


Parsers = dict[str, Callable[[Cell, Table], Any]]

SELECTORS: Parsers = {
    "stretch": _as_line,
    "osm_way_id": _as_way_id,
    "from_node": as_id,
    "name": as_text,
    "highway": as_text,
}
"""The most exact comes first."""
EFFECTS: Parsers = {
    "speed_limit_kmh": as_kmh,
    "speed_kmh": as_kmh,
    "time_s": _as_time_s,
    "factor": as_number,
    "closed": as_flag,
}
PARSERS: Parsers = {
    **SELECTORS,
    "to_node": as_id,
    "direction": lambda cell, _: None if (word := text_of(cell).casefold()) == "both" else word,
    **EFFECTS,
}
OTHER_UNITS = {
    "speed_limit_mph": ("speed_limit_kmh", partial(as_kmh, unit="mph")),
    "speed_mph": ("speed_kmh", partial(as_kmh, unit="mph")),
    "time_min": ("time_s", partial(_as_time_s, unit="min")),
}
_WIDE = ("name", "highway")
_BY_EXACTNESS = ("stretch", "from_node", "osm_way_id", *_WIDE)
ROADS_TABLE_MARKS = ("slowed_by", "speed_source")

FORM = Form(
    columns={
        **dict.fromkeys((*PARSERS, *ROADS_TABLE_MARKS, "measured"), ()),
        "osm_way_id": ("way_id",),
        "name": ("road_name",),
        "from_node": ("from_osm_node", "from_osm_id"),
        "to_node": ("to_osm_node", "to_osm_id"),
        "speed_kmh": ("speed_kph", "km/h"),
    },
    advice="Edits need one of the columns osm_way_id, name, highway, or from_node with to_node, "
    "and one of speed_limit_kmh, speed_kmh, factor, time_s or closed.",
    without_header=("from_node", "to_node", "speed_kmh"),
    synonyms={
        "osm": "openstreetmap",
        "id": "ids 编号",
        "way": "ways",
        "road": "street 道路 路 路段 街道",
        "name": "名称 名 名字",
        "class": "type category classification fclass 等级 类型 类别",
        "highway": "",
        "node": "节点",
        "from": "start source 起点 起始",
        "to": "end target 终点 终止",
        "direction": "dir 方向",
        "speed": "velocity 速度 车速 时速",
        "maxspeed": "限速",
        "measured": "observed 实测",
        "limit": "max maximum posted 最高 限制",
        "time": "times duration 时间 用时 耗时",
        "factor": "multiplier slowdown 系数 倍数",
        "delay": "congestion 拥堵 延误",
        "closed": "close closure blocked 封闭 关闭 封路 禁行 封",
        "": "new average avg travel 平均 通行 行驶 新",
    },
    hints={"id": "osm_way_id", "way": "osm_way_id", "u": "from_node", "v": "to_node", "time": "time_s"},
    patterns={
        "osm_way_id": "osm way? id, way id, osm way",
        "name": "road|way? name, road",
        "highway": "highway class?, road class",
        "from_node": "from node osm? id?, from osm id",
        "to_node": "to node osm? id?, to osm id",
        "direction": "direction",
        "speed_limit_kmh": "speed limit road? kmh?, maxspeed limit? road? kmh?, limit kmh",
        "speed_limit_mph": "speed limit road? mph, maxspeed limit? road? mph, limit mph",
        "speed_kmh": "speed measured? road? kmh?, measured? kmh",
        "speed_mph": "speed measured? road? mph, measured? mph",
        "time_s": "time s",
        "time_min": "time min",
        "factor": "factor time|delay?",
        "closed": "closed road?",
    },
)

EDIT_COLUMNS = (*PARSERS, *OTHER_UNITS)

Numbered = Iterator[tuple[int, Edit]]
"""Edits, each with the position of its row in the table."""


def with_one_unit(table: Table) -> Table:
    """Of two columns for one effect, read that in our own unit."""
    return table.without([name for name, (own, _) in OTHER_UNITS.items() if own in table.position])


def label_notices(table: Table) -> Iterator[Notice]:
    """Name the columns that would select more roads than another cell of their row does."""
    selectors = [(name, table.position[name]) for name in _BY_EXACTNESS if name in table.position]
    rows = table.rows if len(selectors) > 1 else ()
    for filled in dict.fromkeys(tuple(name for name, i in selectors if row[i] != "") for row in rows):
        if labels := " and ".join(repr(table.label(name)) for name in _labels(table, filled)):
            yield Notice("unused_column", f"Beside {table.label(filled[0])!r}, {labels} selects no roads.")


def _labels(table: Table, filled: Collection[str]) -> list[str]:
    """An id or a line makes labels of a name and a class. Beside a guess, only the most exact one selects."""
    given = [name for name in _BY_EXACTNESS if name in filled]
    if table.guessed.intersection(given):
        return given[1:]
    return [name for name in given[1:] if name in _WIDE and given[0] not in _WIDE]


def edits_of_rows(table: Table) -> Numbered:
    """Each row has one selector and one effect."""
    may_have_labels = len(table.position.keys() & SELECTORS) > 1
    for row, columns in parsed_rows(table, PARSERS):
        for label in _labels(table, columns) if may_have_labels else ():
            del columns[label]
        # A column of tick boxes says "no" beside every speed.
        if columns.get("closed") is False and len(columns.keys() & EFFECTS) > 1:
            del columns["closed"]
        yield row, edit_of(table, row, columns)


def edits_of_osrm_rows(table: Table) -> Numbered:
    """A speed of 0 closes the segment, until a later row gives it another."""
    closed = set()
    for row, columns in parsed_rows(table, PARSERS):
        pair = columns.get("from_node"), columns.get("to_node")
        if columns.get("speed_kmh") == 0:
            columns |= {"speed_kmh": None, "closed": True}
            closed.add(pair)
        elif pair in closed:
            yield row, edit_of(table, row, columns | {"speed_kmh": None, "closed": False})
        yield row, edit_of(table, row, columns)


def parsed_rows(table: Table, parsers: Parsers) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield the position of each row, and its values without the empty ones."""
    sources = {name: (name, parse) for name, parse in parsers.items() if name in table.position}
    sources |= {own: (name, parse) for name, (own, parse) in OTHER_UNITS.items() if name in table.position}
    if not sources.keys() & SELECTORS or not sources.keys() & EFFECTS:
        raise InputError(f"The table has only the columns {', '.join(table.header)[:200]}. {FORM.advice}")
    table.check_widths()
    names = list(sources)
    for row, values in enumerate(zip(*(table.column(*source) for source in sources.values()), strict=True)):
        stop_if_abandoned()
        columns = dict(zip(names, values, strict=True))
        yield row, {name: v for name, v in columns.items() if v is not None} if None in values else columns


def edit_of(table: Table, row: int, columns: dict[str, Any]) -> Edit:
    """Make an edit, or say which cell is at fault."""
    try:
        return Edit(**columns)
    except BadValueError as error:
        raise table.fault(row, error.column, str(error)) from None
    except InputError:
        raise _not_one_of_each(table, row, columns) from None


def _not_one_of_each(table: Table, row: int, columns: dict[str, Any]) -> InputError:
    kind, choices = ("effect", EFFECTS) if len(columns.keys() & SELECTORS) == 1 else ("selector", SELECTORS)
    if filled := [name for name in choices if columns.get(name) is not None]:
        return table.fault(row, filled[-1], f"a row has one {kind}, not {' and '.join(filled)}.")
    present = [name for name in choices if name in table.position] or list(choices)
    return table.fault(row, " or ".join(present), f"it is empty, so the row has no {kind}.")
