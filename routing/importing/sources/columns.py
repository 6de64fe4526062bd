"""Find the columns that tell speeds and one-way streets, under whatever name, code and unit."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from routing.importing.report import list_reasons
from routing.importing.tags import ONEWAY_DIRECTIONS

Rows = Sequence[dict[str, str]]

MPH_COUNTRIES = {"US", "GB", "IM", "JE", "GG", "PR", "GU", "VI", "AS", "MP", "BS", "BZ", "KY", "VG", "LR"}
ONEWAY_BY_CODE = {
    **dict.fromkeys(("f", "ft", "y", "forward", "fwd", "with", "fromto", "ab", "positive", "oneway"), "yes"),
    **dict.fromkeys(("t", "tf", "backward", "bwd", "against", "tofrom", "ba", "negative", "reversed"), "-1"),
    **dict.fromkeys(("b", "n", "both", "bothways", "bothdirections", "twoway", "tw", "bidirectional"), "no"),
    "unknown": "",
    "是": "yes",
    "单向": "yes",
    "正向": "yes",
    "反向": "-1",
    "否": "no",
    "双向": "no",
}
"""Geofabrik's and HERE's B, F and T, Esri's FT and TF, and what other tables write."""

_MPH, _KMH = "mph|milesperhour", "kmph|kph|kmh|kmhr|kmperhour"
_FORWARD, _BACKWARD = "forward|fwd|fw|ft|ab|fr|f", "backward|bwd|bw|tf|ba|to|reverse|rev|b"
_LIMIT = "limit|lim|lmt|max|maximum|posted|post|legal"
_SPEED = re.compile(
    rf"(?:{_LIMIT}|avg|average|free|freeflow|ff|car|road)*(?:speed|spd|(?={_MPH}|{_KMH}))(?:{_LIMIT}|limi|li)*"
    "|vmax|限速|最高限速|速度|车速|tempolimit|geschwindigkeit|vitesse|velocidade?"
)
_SPEED_COLUMN = re.compile(
    rf"(?:(?P<forward>{_FORWARD})|(?P<backward>{_BACKWARD}))??(?:{_SPEED.pattern})(?:{_MPH}|{_KMH})?"
    rf"(?:(?P<forward_2>{_FORWARD})|(?P<backward_2>{_BACKWARD}))?(?:{_MPH}|{_KMH})?"
)
_UNIT_COLUMN = re.compile(rf"(?:{_SPEED.pattern})(?:units?|uom)")
_ONEWAY_COLUMN = re.compile(
    "(?:is|st|street)?(?:oneway|1way)(?:dir|direction|code|cd|ind|flag|yn)?|单行[道线]?"
)
_TRAVEL = "travel|trav|trvl|traffic|traf|flow|driving"
_DIRECTION_COLUMN = re.compile(
    f"(?:{_TRAVEL})?(?:dir|direction|directionality)(?:of)?(?:{_TRAVEL})?|(?:traffic)?flow|(?:通行)?方向"
)
_LOOKS_LIKE_OURS = re.compile(f"speed|spd|{_MPH}|{_KMH}|速|oneway|单行|(?:{_TRAVEL})dir|dir.*(?:{_TRAVEL})")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def squashed(text: str) -> str:
    """Leave only letters and digits, so that `Speed (km/h)` and `speed_kmh` are alike."""
    return re.sub(r"[\W_]", "", text)


def has_mph(column: str) -> bool:
    return bool(re.search(f"(?<!k)(?:{_MPH})", squashed(column)))


def in_mph(value: str) -> str:
    return f"{value} mph" if _NUMBER.fullmatch(value) else value


def translate_speeds(rows: Rows, unused: set[str], country: Callable[[], str]) -> list[str]:
    """Fill in the limits that the rows lack. The columns that are read leave `unused`."""
    notes = []
    units = next((column for column in sorted(unused) if _UNIT_COLUMN.fullmatch(squashed(column))), "")
    # A limit comes before another speed.
    for column in sorted(unused, key=lambda name: (not re.search(_LIMIT, name), name)):
        if not (match := _SPEED_COLUMN.fullmatch(squashed(column))):
            continue
        side = next((f":{name.removesuffix('_2')}" for name, found in match.groupdict().items() if found), "")
        given = [row for row in rows if _NUMBER.match(row.get(column, ""))]
        if not given:
            continue
        unused -= {column, units}
        lacking = [row for row in given if all(row.get(f"maxspeed{s}", "0") in ("", "0") for s in ("", side))]
        is_stated = has_mph(column) or bool(re.search(_KMH, squashed(column)))
        is_mph = has_mph(column) if is_stated or units else country() in MPH_COUNTRIES
        for row in lacking:
            is_miles = is_mph or row.get(units, "").lower().startswith("m")
            row[f"maxspeed{side}"] = in_mph(row[column]) if is_miles else row[column]
        unit = f"the unit of {units[:30]}" if units and not is_stated else "mph" if is_mph else "km/h"
        doubt = "" if is_stated or units else ", as is usual where the roads lie"
        if lacking:
            notes.append(f"Took speed limits from the column {column[:30]!r}, in {unit}{doubt}.")
        else:
            unused.add(column)
    return notes


def translate_oneway(rows: Rows, unused: set[str], *, has_own: bool, is_geofabrik: bool) -> list[str]:
    """Write `oneway` as OpenStreetMap does. If the rows have none of their own, find its column."""
    column = "oneway" if has_own else next((c for c in sorted(unused) if _tells_oneway(rows, c)), None)
    if column is None:
        return []
    unused.discard(column)
    counts = Counter(row.get(column, "").lower() for row in rows)
    codes, notes = ONEWAY_BY_CODE, []
    if not has_own:
        notes.append(f"Took the one-way streets from the column {column[:30]!r}.")
    if not is_geofabrik and counts.keys() <= {"t", "f"} and _ONEWAY_COLUMN.fullmatch(squashed(column)):
        codes = {"t": "yes", "f": "no"}
        notes.append(f"The {column} column holds only T and F, which are taken as true and false.")
    if "n" in counts and counts.keys() & {"ft", "tf"}:
        notes.append(f"N in the column {column} is taken as open both ways, not as closed.")
    for row in rows:
        if value := row.get(column, "").lower():
            row["oneway"] = codes.get(squashed(value), value)
    if unknown := {value[:30]: n for value, n in counts.items() if not _is_oneway_code(value)}:
        notes.append(f"Passed over unknown values of {column}: {list_reasons(unknown)}.")
    return notes


def name_unused(rows: Rows, unused: set[str]) -> list[str]:
    """Name what looks like a speed or a direction. A key with a colon is OpenStreetMap's, and is known."""
    alike = [
        repr(column[:30])
        for column in sorted(unused)
        if ":" not in column
        and (_LOOKS_LIKE_OURS.search(squashed(column)) or _DIRECTION_COLUMN.fullmatch(squashed(column)))
        and not (column == "direction" and any("osmid" in row for row in rows))
    ]
    advice = "To use one, import with --column maxspeed=COLUMN or --column oneway=COLUMN."
    return [f"Did not use these columns: {', '.join(alike[:10])}. {advice}"] if alike else []


def _is_oneway_code(value: str) -> bool:
    return squashed(value) in ONEWAY_BY_CODE or not {"", *ONEWAY_DIRECTIONS}.isdisjoint(value.split(";"))


def _tells_oneway(rows: Rows, column: str) -> bool:
    """A `direction` may be a point of the compass, and beside a 2 there is no telling what 1 means."""
    is_sure = bool(_ONEWAY_COLUMN.fullmatch(squashed(column)))
    if not (is_sure or _DIRECTION_COLUMN.fullmatch(squashed(column))):
        return False
    values = {row.get(column, "").lower() for row in rows} - {""}
    unknown = {value for value in values if not _is_oneway_code(value)}
    if is_sure:
        return unknown != values and not any(map(str.isdigit, unknown))
    return not unknown and bool(values - {"n", "1", "0"})
