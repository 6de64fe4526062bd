"""From the attributes of a table or a graph to OpenStreetMap tags."""

import ast
import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from routing.errors import InputError
from routing.importing.report import list_reasons
from routing.importing.sources.options import ReadOptions
from routing.importing.tags import CLASS_SPEED_KMH, ONEWAY_DIRECTIONS, OTHER_FEATURE_KEYS, UNKNOWN_CLASS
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
ONEWAY_BY_CODE = {"b": "no", "f": "yes", "t": "-1", "ft": "yes", "tf": "-1", "y": "yes", "n": "no"}
"""Geofabrik's B, F and T, and what other tables write."""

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


def translate(rows: Sequence[Row], options: ReadOptions, label: str) -> list[str]:
    """Give the rows OpenStreetMap's keys and values, in place. Return notes on what had to be assumed."""
    columns = set().union(*rows)
    named = {tag.strip().lower(): column.strip().lower() for tag, column in options.columns.items()}
    if rows and (missing := set(named.values()) - columns):
        known = ", ".join(repr(column[:30]) for column in sorted(columns)[:30]) or "none"
        raise InputError(f"{label} has no values in a column {min(missing)[:60]!r}. Its columns: {known}.")
    for column in sorted(columns & TAG_BY_COLUMN.keys()):
        for row in rows:
            if column in row:
                row.setdefault(TAG_BY_COLUMN[column], row[column])
    for row in rows if named else ():
        values = {tag: row.get(column, "") for tag, column in named.items()}
        row.update(values)
    return _translate_classes(rows, options, "fclass" in columns) + _translate_oneway(
        rows, "fclass" in columns
    )


def _translate_classes(rows: Sequence[Row], options: ReadOptions, is_geofabrik: bool) -> list[str]:
    classes = {"unknown": UNKNOWN_CLASS} if is_geofabrik else {}
    for own, highway in options.classes.items():
        if highway not in CLASS_SPEED_KMH:
            raise InputError(f"{highway[:60]!r} is no road class. Choose from {', '.join(CLASS_SPEED_KMH)}.")
        classes[own.strip().lower()] = highway
    for row in rows:
        if found := classes.get(row.get("highway", "").lower()):
            row["highway"] = found
    if not rows or any("highway" in row or way_id_of(row.get("osmid", "")) != NO_ID for row in rows):
        return []
    for row in rows:
        if OTHER_FEATURE_KEYS.isdisjoint(row) and row.get("route") != "ferry":
            row["highway"] = UNKNOWN_CLASS
    return ["No line has a highway property, so all are roads of unknown class: see --column and --class."]


def _translate_oneway(rows: Sequence[Row], is_geofabrik: bool) -> list[str]:
    counts = Counter(row.get("oneway", "").lower() for row in rows)
    codes, notes = ONEWAY_BY_CODE, []
    if not is_geofabrik and counts.keys() <= {"t", "f"} and rows:
        codes = {"t": "yes", "f": "no"}
        notes.append("The oneway column holds only T and F, which are taken as true and false.")
    for row in rows:
        if value := codes.get(row.get("oneway", "").lower()):
            row["oneway"] = value
    known = {"", *codes, *ONEWAY_DIRECTIONS}
    if unknown := {value[:30]: n for value, n in counts.items() if known.isdisjoint(value.split(";"))}:
        notes.append(f"Passed over unknown values of oneway: {list_reasons(unknown)}.")
    return notes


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
