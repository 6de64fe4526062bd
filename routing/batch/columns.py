"""The columns of a table of trips, and the positions in them."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from routing.batch import moments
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
_MOMENT = re.compile(r"^\d\d?:\d\d$|\d[-/]\d|[ap]m$", re.IGNORECASE)

SYNONYMS = {
    "from": "origin orig source src start starting begin pickup pick pu o "
    "起点 起始 起 始发 出发地 始发地 起始地 上车 开始",
    "to": "destination dest dst target end ending finish dropoff drop do d "
    "终点 终 终止 目的地 目的 到达地 下车 结束",
    "collection": "collect sender shipper loading 取货 发货 装货 提货 寄件",
    "delivery": "deliver consignee receiver recipient unloading 送货 配送 收货 卸货 收件",
    "depot": "warehouse store shop restaurant hub 仓库 门店 网点",
    "customer": "client 客户",
    "address": "addr 地址",
    "town": "city 城市",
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
    "window": "windows slot timeslot 时间窗 时间窗口 时段",
    "date": "dates 日期",
    "weekday": "day 星期 星期几",
    "zone": "",
    "tz": "时区",
    "duration": "时长 用时 耗时",
    "travel": "trip drive driving journey ride 行程 行驶 出行",
    "": "deg degrees dd 度 local 当地",
}
_ENDS = {"from": "from|depart|collection", "to": "to|arrive|delivery", "via": "via|stop"}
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
    "window": "window via|stop? time?",
    "datum": "datum",
    "date": "date",
}
LOOSE = {
    "from": "from|depart|collection address place?, collection place?, "
    "from|depart town|name, depot address|place",
    "to": "to|arrive|delivery address place?, delivery place?, to|arrive town|name, customer address|place",
    **{
        f"{end}_{axis}": f"{_ENDS[end]} {axis} place|address|depot|customer|town? *, {role} {axis} place?"
        for end, role in (("from", "depot"), ("to", "customer"))
        for axis in ("lat", "lon")
    },
    "depart": "depart|from|leave date time, collection date? time, depart|from|leave h",
    "arrive": "arrive|to date time, delivery date? time, arrive|to h",
    "date": "date travel|stop, date *",
    "weekday": "weekday",
    "depart_date": "depart|from|leave|collection date|weekday",
    "arrive_date": "arrive|to|delivery date|weekday",
    "time": "time|h",
    "zone": "time zone, tz",
}
"""A `time` is the departure if a date stands beside it."""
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
    loose=LOOSE,
    needless_beside={"from": "from_lat", "to": "to_lat"}
    | {f"{end}_{axis}": end for end in ("from", "to") for axis in ("lat", "lon")},
    remarks=moments.REMARKS,
    hints={"min": "limit", "duration": "limit", "max": "limit", "time": "limit or depart"},
    numbered=("via", "via_lat", "via_lon", "window", *STOP_UNITS),
)


def read_trips(data: bytes, columns: Mapping[str, str] | None = None) -> Table:
    """Read a table of trips. `columns` gives the headers of those that would not be recognised.

    Raises:
        InputError: The file as a whole is unusable.
    """
    form = replace(FORM, chosen=columns or {})
    table = without_dates(moments.with_moments(_by_content(read_table(data, form)), form))
    require_ends(table, FORM)
    limits = [name for name in LIMIT_UNITS if name in table.position]
    if len(sure := [name for name in limits if name not in table.guessed] or limits) > 1:
        raise InputError(f"The table has both {table.label(sure[0])} and {table.label(sure[1])}. Keep one.")
    for point in via_points(table):
        if (_axis(point, "lat") in table.position) != (_axis(point, "lon") in table.position):
            raise InputError(f"The table needs both {_axis(point, 'lat')} and {_axis(point, 'lon')}.")
    used = {column(table, point) for point in via_points(table) for column in (stop_column, window_column)}
    spare = [name for name in table.position if name.startswith(("stop", "window")) and name not in used]
    return table.without([*spare, *(name for name in limits if name not in sure)])


def column_notices(table: Table) -> list[Notice]:
    """Say what became of the columns. Each loose guess is told, and each guess at a trip's moments."""
    notices = [
        Notice(
            "guessed",
            f"The column {table.label(name)!r} is read as {name}.",
            {"reason": "column_guessed", "column": repr(table.label(name)), "name": name},
        )
        for name in table.position
        if name in table.guessed and (name in moments.CLOCKS or FORM.is_loose(table.label(name)))
    ]
    if not moments.CLOCKS.keys() & table.position:
        notices += [
            Notice(
                "unused_column",
                f"The column {table.header_of(name)!r} is used only with a departure or an arrival that has "
                "no date, such as 08:30. The table has none.",
            )
            for name in (*moments.DAYS, "zone")
            if name in table.position
        ]
    return [*notices, *FORM.unused(table)]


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


def window_column(table: Table, point: str) -> str | None:
    """Return the column of a via point's window: that of its number. A lone via point needs no number."""
    names = ["window" + point.removeprefix("via"), *["window", "window#1"] * (len(via_points(table)) == 1)]
    return next((name for name in names if name in table.position), None)


def without_dates(table: Table) -> Table:
    """Leave a column `Datum` unread if it holds dates: that is their name in German, Dutch and Swedish."""
    return table.without(["datum"]) if re.search(r"^\d|\d[-./]\d", table.first_text("datum")) else table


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
        first = table.first_text(name)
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
    return table.renamed(renamed)
