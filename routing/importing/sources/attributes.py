"""From the attributes of a table or a graph to OpenStreetMap tags."""

import ast
import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from routing.errors import InputError
from routing.importing.sources.columns import (
    has_mph,
    in_mph,
    name_unused,
    squashed,
    translate_oneway,
    translate_speeds,
)
from routing.importing.sources.options import ReadOptions
from routing.importing.sources.schemas import translate_pgrouting, translate_tiger
from routing.importing.tags import (
    CLASS_SPEED_KMH,
    CROSSING_ROUTES,
    NO,
    OTHER_FEATURE_KEYS,
    UNKNOWN_CLASS,
    YES,
)
from routing.importing.vehicles import VEHICLE_KEYS
from routing.roads.network import NO_ID

Row = dict[str, str]

TAG_BY_COLUMN = {
    "fclass": "highway",
    **dict.fromkeys(("osm_id", "@id"), "osmid"),
    # A shapefile cuts names to ten characters, and some programs write no colons.
    "motor_vehi": "motor_vehicle",
    "travel_tim": "travel_time",
    **dict.fromkeys(("maxspeed:f", "maxspeed_f", "maxspeed_forward"), "maxspeed:forward"),
    **dict.fromkeys(("maxspeed:b", "maxspeed_b", "maxspeed_backward"), "maxspeed:backward"),
}
NAME_COLUMNS = (
    "fullname",
    "streetname",
    "stname",
    "roadname",
    "rdname",
    "osmname",
    "street",
    "名称",
    "道路名称",
)
CLASS_COLUMNS = ("class", "roadclass", "roadtype", "type", "highwaytype")
"""They are read as `highway` if most of their values are OpenStreetMap's."""
TOLL_COLUMNS = (
    "tollroad",
    "tollway",
    "tolled",
    "istoll",
    "tollflag",
    "tollyn",
    "tollind",
    "收费",
    "是否收费",
)
_YES_OR_NO_KEYS = {"bridge", "tunnel", "toll", "access", *VEHICLE_KEYS}

_WAY_ID = re.compile(r"(?:way/|w)?(-?\d{1,18})(?:\.0)?", re.ASCII)
_ITEM = r"""u?(?:'(?:[^'\\]|\\['\\])*+'|"[^"\\]*+"|[\w.+-]++)"""
_LIST = re.compile(rf"\[{_ITEM}(?:, ?{_ITEM}){{0,999}}\]")
_OTHER_TAG = re.compile(r'"([^"]{1,255})"=>"((?:[^"\\]|\\.){0,255})"')


def tags_of(attributes: Mapping[Any, Any]) -> Row:
    """Write attributes as tags: keys in lower case, values as text, lists joined by `;`, no empty values."""
    tags = {
        str(key).strip().lower(): text
        for key, value in attributes.items()
        if value is not None and (text := _as_text(value))
    }
    if packed := tags.pop("other_tags", None):  # where GDAL and QGIS put most of a way's tags
        return dict(_OTHER_TAG.findall(packed)) | tags
    return tags


def way_id_of(text: str) -> int:
    """Return the id in `12`, `w12` or `way/12`. An edge that was merged from several ways has none."""
    match = _WAY_ID.fullmatch(text)
    return int(match[1]) if match else NO_ID


def translate(rows: Sequence[Row], options: ReadOptions, label: str, country: Callable[[], str]) -> list[str]:
    """Give the rows OpenStreetMap's keys and values, in place. Return notes on what had to be assumed.

    `country` tells where they lie, for a speed without a unit.
    """
    columns = set().union(*rows)
    named = {tag.strip().lower(): column.strip().lower() for tag, column in options.columns.items()}
    if rows and (missing := set(named.values()) - columns):
        known = ", ".join(repr(column[:30]) for column in sorted(columns)[:30]) or "none"
        raise InputError(
            f"{label} has no values in a column {min(missing)[:60]!r}. Its columns: {known}.",
            reason="missing_column",
            name=min(missing)[:60],
        )
    aliases = _aliases(rows, columns)
    for column, tag in aliases.items():
        for row in rows:
            if column in row:
                row.setdefault(tag, row[column])
    for row in rows if named else ():
        values = {tag: row.get(column, "") for tag, column in named.items()}
        row.update({t: in_mph(v) if has_mph(named[t]) else v for t, v in values.items()})
    for key in {*columns, *aliases.values(), *named}:
        for row in rows if key.partition(":")[0] in _YES_OR_NO_KEYS else ():
            if (value := row.get(key, "").lower()) in NO or value in YES:
                row[key] = "no" if value in NO else "yes"

    unused = columns - {"maxspeed", "oneway", *aliases, *named.values()}
    columns |= {*aliases.values(), *named}
    if "travel_time" in columns:
        unused.discard("speed_kph")  # which osmnx has turned into that time
    if {"tag_id", "oneway"} <= columns:
        unused.discard("one_way")  # osm2pgrouting's number for the same
    is_geofabrik = "fclass" in columns
    notes = translate_oneway(rows, unused, has_own="oneway" in columns, is_geofabrik=is_geofabrik)
    notes += [] if "oneway" in named else translate_pgrouting(rows, columns)
    notes += [] if "maxspeed" in named else translate_speeds(rows, unused, country)
    notes += translate_tiger(rows, columns) + _translate_classes(rows, options, is_geofabrik)
    return notes + name_unused(rows, unused)


def _aliases(rows: Sequence[Row], columns: set[str]) -> dict[str, str]:
    """Return the tag for each column that is one under another name."""
    aliases = {column: TAG_BY_COLUMN[column] for column in sorted(columns & TAG_BY_COLUMN.keys())}
    aliases |= {
        column: column.replace(".", ":") for column in sorted(columns) if "." in column
    }  # as R has it
    by_letters = {squashed(column): column for column in sorted(columns)}
    if "name" not in columns:
        aliases |= {by_letters[name]: "name" for name in NAME_COLUMNS if name in by_letters}
    if "toll" not in columns:
        aliases |= {by_letters[name]: "toll" for name in TOLL_COLUMNS if name in by_letters}
    for name in CLASS_COLUMNS if columns.isdisjoint(("highway", "fclass")) else ():
        if column := by_letters.get(name):
            known = sum(row.get(column, "").lower() in CLASS_SPEED_KMH for row in rows)
            if 2 * known > len(rows) and all(column in row for row in rows):
                return aliases | {column: "highway"}
    return aliases


def _translate_classes(rows: Sequence[Row], options: ReadOptions, is_geofabrik: bool) -> list[str]:
    classes = {"unknown": UNKNOWN_CLASS} if is_geofabrik else {}
    for own, highway in options.classes.items():
        if highway not in CLASS_SPEED_KMH:
            raise InputError(
                f"{highway[:60]!r} is no road class. Choose from {', '.join(CLASS_SPEED_KMH)}.",
                reason="unknown_class",
                text=highway[:60],
            )
        classes[own.strip().lower()] = highway
    for row in rows:
        if found := classes.get(row.get("highway", "").lower()):
            row["highway"] = found
    if not rows or any("highway" in row or way_id_of(row.get("osmid", "")) != NO_ID for row in rows):
        return []
    for row in rows:
        if OTHER_FEATURE_KEYS.isdisjoint(row) and row.get("route") not in CROSSING_ROUTES:
            row["highway"] = UNKNOWN_CLASS
    return ["No line has a highway property, so all are roads of unknown class: see --column and --class."]


def _as_text(value: object) -> str:
    if isinstance(value, str):
        if value.startswith("[") and _LIST.fullmatch(value):  # osmnx saves a list as Python prints it
            with suppress(ValueError, SyntaxError):
                return _as_text(ast.literal_eval(value))
        if not value.isascii():
            value = value.encode(errors="replace").decode()  # JSON can spell half a character
        return "" if value == "nan" else value.strip()
    if isinstance(value, list | tuple | set | np.ndarray):
        return ";".join(_as_text(item) for item in value if item is not None)
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float | np.floating):
        return "" if math.isnan(value) else str(value).removesuffix(".0")
    return str(value)
