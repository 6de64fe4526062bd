"""The columns of a table of trips, and the positions in them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PlaceFinder, PositionReader, parse_angle
from routing.roads.datums import Datum, datum_named
from routing.roads.degrees import Degrees
from routing.tables.cells import as_number
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.table import Cell, Table, text_of

LIMIT_UNITS = {"limit": "min", "limit_s": "s", "limit_h": "h"}
STOP_UNITS = {"stop": "min", "stop_s": "s", "stop_h": "h"}
CLOCKS = {"depart": "departure", "arrive": "arrival"}
_MOMENT = re.compile(r"^\d\d?:\d\d$|\d[-/]\d|[ap]m$", re.IGNORECASE)

SYNONYMS = {
    "from": "origin orig source src start starting begin pickup pick pu o "
    "起点 起始 起 始发 出发地 始发地 起始地 上车 开始",
    "to": "destination dest dst target end ending finish dropoff drop do d "
    "终点 终 终止 目的地 目的 到达地 下车 结束",
    "via": "vias waypoint waypoints wp through pass stopover intermediate "
    "经由 途经 途径 经过 经停 中途 途经地",
    "stop": "stops dwell stay wait service 停留 停靠",
    "depart": "departure departs departing dep 出发 发车",
    "leave": "leaving",
    "arrive": "arrival arrives arriving arr 到达 抵达 送达",
    "lat": "latitude y 纬度",
    "lon": "lng long longitude x 经度",
    "place": "point pt position pos location loc coordinates coordinate coords coord latlon latlng gps geom "
    "geometry wkt link url station site centroid 站 点 地点 位置 坐标 经纬度",
    "limit": "limits budget allowed allowance available cutoff within "
    "时限 限时 限定 可用 限制 上限 允许 预算",
    "max": "maximum latest 最大 最长 最多 最晚",
    "deadline": "due 截止 期限",
    "time": "times datetime timestamp 时间 时刻",
    "duration": "时长 用时 耗时",
    "travel": "trip drive driving journey ride 行程 行驶 出行",
    "": "deg degrees dd 度",
}
_ENDS = {"from": "from|depart", "to": "to|arrive", "via": "via|stop"}
_LIMIT = "limit|deadline max? travel? time|duration? {0}, max travel? time|duration {0}"
_STOP = "stop via? time|duration? {0}, via time|duration {0}"
PATTERNS = {
    "from": "from place?, depart place",
    "to": "to place?, arrive place",
    "via": "via place?, stop place",
    **{
        f"{end}_{axis}": f"{words} {axis} place? travel?"
        + (f", {axis} {number}|{letter}" if end != "via" else "")
        for number, letter, (end, words) in zip("123", "abc", _ENDS.items(), strict=True)
        for axis in ("lat", "lon")
    },
    "limit": _LIMIT.format("min?") + ", max min",
    "limit_s": _LIMIT.format("s") + ", max s",
    "limit_h": _LIMIT.format("h") + ", max h",
    "stop": _STOP.format("min?") + ", via min",
    "stop_s": _STOP.format("s"),
    "stop_h": _STOP.format("h"),
    "depart": "depart time?, from|leave time travel?",
    "arrive": "arrive max? time?, arrive deadline, to time travel?",
    "datum": "datum",
}
FORM = Form(
    columns=dict.fromkeys(PATTERNS, ())
    | {
        "from": ("source", "origin", "起点"),
        "to": ("destination", "终点"),
        "limit": ("limit_min", "time_limit", "时限"),
        "datum": ("coord_type", "coordinate_system", "坐标系", "坐标类型"),
    },
    advice="Trips need the columns from and to, or from_lat, from_lon, to_lat and to_lon.",
    synonyms=SYNONYMS,
    patterns=PATTERNS,
    hints={"min": "limit", "duration": "limit", "max": "limit", "time": "limit or depart"},
    numbered=("via", "via_lat", "via_lon", *STOP_UNITS),
)


def read_trips(data: bytes, columns: Mapping[str, str] | None = None) -> Table:
    """Read a table of trips. `columns` gives the headers of those that would not be recognised.

    Raises:
        InputError: The file as a whole is unusable.
    """
    table = _by_content(without_dates(read_table(data, replace(FORM, chosen=columns or {}))))
    require_ends(table, FORM)
    limits = [name for name in LIMIT_UNITS if name in table.position]
    if len(sure := [name for name in limits if name not in table.guessed] or limits) > 1:
        raise InputError(f"The table has both {table.label(sure[0])} and {table.label(sure[1])}. Keep one.")
    for point in via_points(table):
        if (_axis(point, "lat") in table.position) != (_axis(point, "lon") in table.position):
            raise InputError(f"The table needs both {_axis(point, 'lat')} and {_axis(point, 'lon')}.")
    stops = {stop_column(table, point) for point in via_points(table)}
    spare = [name for name in table.position if name.startswith("stop") and name not in stops]
    return table.without([*spare, *(name for name in limits if name not in sure)])


def column_notices(table: Table) -> list[Notice]:
    """What became of the columns. A departure or an arrival changes every time, so a guess at one is told."""
    guesses = [name for name in CLOCKS if name in table.guessed]
    return [
        *(Notice("guessed", f"The column {table.label(name)!r} is read as {name}.") for name in guesses),
        *FORM.unused(table),
    ]


def require_ends(table: Table, form: Form) -> None:
    for end in ("from", "to"):
        if end not in table.position and not _has_axes(table, end):
            raise InputError(
                f"The table has no column {end}. {form.advice}", reason="missing_column", name=end
            )


def has_limits(table: Table) -> bool:
    return any(column in table.position for column in (*LIMIT_UNITS, "arrive"))


def via_points(table: Table) -> list[str]:
    """`via`, `via#1`, `via#2` and so on, as far as the table has them."""
    points = {re.sub("_lat|_lon", "", name) for name in table.position if name.startswith("via")}
    return sorted(points, key=lambda point: int(point.partition("#")[2] or -1))


def stop_column(table: Table, point: str) -> str | None:
    """The column that says how long to stay at a via point: that of its number, or else that for all."""
    names = (stop + number for number in (point.removeprefix("via"), "") for stop in STOP_UNITS)
    return next((name for name in names if name in table.position), None)


def without_dates(table: Table) -> Table:
    """`Datum` is also the German, Dutch and Swedish for a date."""
    if (index := table.position.get("datum")) is None:
        return table
    first = text_of(next((row[index] for row in table.rows if row[index] != ""), ""))
    return table.without(["datum"]) if re.search(r"^\d|\d[-./]\d", first) else table


def reader_for(
    table: Table, row: int, default: Datum | None, find: PlaceFinder | None = None
) -> PositionReader:
    datum = table.read(row, "datum", lambda cell, _: datum_named(text_of(cell)))
    return PositionReader(datum or default, find=find)


def position_in(table: Table, row: int, point: str, reader: PositionReader) -> LatLon:
    """Beside columns of latitude and longitude, a column `from` or `to` is only a label."""
    if not _has_axes(table, point):
        if (position := table.read(row, point, lambda cell, _: reader.parse(text_of(cell)))) is None:
            raise table.fault(row, point, "it is empty.", reason="empty_cell")
        return position
    lat_column, lon_column = _axis(point, "lat"), _axis(point, "lon")
    lat, lon = table.read(row, lat_column, _AS_LAT), table.read(row, lon_column, _AS_LON)
    if lat is None or lon is None:
        raise table.fault(row, lat_column if lat is None else lon_column, "it is empty.", reason="empty_cell")
    try:
        return reader.place(Degrees(lat, lon))
    except InputError as error:
        raise table.fault(row, lat_column if abs(lat) > 90 else lon_column, str(error)) from None


def via_in(table: Table, row: int, point: str, reader: PositionReader) -> list[LatLon]:
    """A via point may be left out, and one cell may hold several."""
    if not _has_axes(table, point):
        return table.read(row, point, lambda cell, _: _as_positions(cell, reader)) or []
    cells = (table.rows[row][table.position[_axis(point, axis)]] for axis in ("lat", "lon"))
    return [position_in(table, row, point, reader)] if any(cell != "" for cell in cells) else []


def _as_positions(cell: Cell, reader: PositionReader) -> list[LatLon]:
    if ";" in (text := text_of(cell)):
        with suppress(InputError):  # two positions, before one with decimal commas
            if all("." in part for part in text.split(";")):
                return [reader.parse(part) for part in text.split(";")]
    return [reader.parse(part) for part in re.split(r"[|\n]", text) if part.strip()]


def _as_angle(cell: Cell, table: Table, axis: str) -> float:
    try:
        return as_number(cell, table)
    except InputError:
        if (angle := parse_angle(text_of(cell), axis)) is None:
            raise
        return angle


_AS_LAT, _AS_LON = partial(_as_angle, axis="lat"), partial(_as_angle, axis="lon")


def _axis(point: str, axis: str) -> str:
    name, mark, number = point.partition("#")
    return f"{name}_{axis}{mark}{number}"


def _has_axes(table: Table, point: str) -> bool:
    return _axis(point, "lat") in table.position and _axis(point, "lon") in table.position


def _by_content(table: Table) -> Table:
    """A `stop` may be a place rather than a duration, and a `deadline` a time of day rather than a limit."""
    renamed = {}
    for name, index in table.position.items():
        first = text_of(next((row[index] for row in table.rows if row[index] != ""), ""))
        if name.partition("#")[0] == "stop" and not re.fullmatch(r"\d+,\d+", first):
            with suppress(InputError):
                if _as_positions(first, PositionReader()):
                    renamed[name] = name.replace("stop", "via")
        elif name == "limit" and "deadline" in FORM.words_of(table.header[index]) and _MOMENT.search(first):
            renamed[name] = "arrive"
    if not any(name.startswith("to") for name in table.position):  # as in start_lat and stop_lat
        stops = (
            name for name, index in table.position.items() if "stop" in FORM.words_of(table.header[index])
        )
        renamed |= {
            name: re.sub("via|stop", "to", name) for name in stops if re.fullmatch("stop|via_l..", name)
        }
    renamed = {old: new for old, new in renamed.items() if new not in table.position}
    position = {renamed.get(name, name): index for name, index in table.position.items()}
    return replace(table, position=position, guessed=table.guessed | set(renamed.values()))
