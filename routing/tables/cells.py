"""The values in cells, however they are spelled. What could mean two things is refused."""

import math
import re
import unicodedata
from decimal import Decimal

from routing.durations import parse_duration_s
from routing.errors import InputError
from routing.tables.table import Cell, Table, text_of

MAX_ID_DIGITS = 18
_EXACT_IN_A_SHEET = 10**15  # a spreadsheet keeps 15 digits of a number

_DECIMAL = re.compile(r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d{1,3})?", re.ASCII)
_DECIMAL_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[-. ]+[^\W\d]{3}|\d\d?月\d\d?日")

_SPEED_UNITS = {
    "kmh": "km ?[/p]? ?hr?|kph|(?:公里|千米)[/每]小?时",
    "mph": "mph|mi/h|英里[/每]小?时",
    "m/s": "m/s",
}
_KMH_PER = {"mph": 1.609344, "m/s": 3.6}

_YES = ("true", "yes", "y", "1", "1.0", "x", "closed", "是", "真", "wahr", "vrai", "verdadero", "ja", "sí")
_NO = ("false", "no", "n", "0", "0.0", "open", "否", "假", "falsch", "faux", "falso", "nein")
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


def as_text(cell: Cell, _table: Table) -> str:
    return unicodedata.normalize("NFC", text_of(cell))


def as_flag(cell: Cell, _table: Table) -> bool:
    if (flag := _FLAGS.get(_plain(cell).casefold())) is None:
        raise InputError(
            f"{_quoted(cell)} is neither yes nor no.", reason="not_yes_or_no", text=_quoted(cell)
        )
    return flag


def as_number(cell: Cell, table: Table) -> float:
    """Read a finite number with a decimal point or comma, and any marks between its thousands."""
    if not isinstance(cell, str):
        number = cell
    elif (unclear := _DECIMAL_OR_THOUSANDS.fullmatch(_plain(cell))) and unclear[1] != table.decimal_mark:
        whole, decimal = unclear[0].replace(unclear[1], ""), unclear[0].replace(",", ".")
        raise InputError(
            f"{_quoted(cell)} may mean {whole} or {decimal}: write {whole} or {unclear[0]}0.",
            reason="unclear_number",
            text=_quoted(cell),
        )
    else:
        number = float(_with_point(cell))
    if not math.isfinite(number):
        raise InputError(f"{_quoted(cell)} is too large.")
    return number


def as_seconds(cell: Cell, table: Table, unit: str, subject: str) -> float:
    """Read a length of time. A bare number is in `unit`: `s`, `min` or `h`."""
    if isinstance(cell, str) and is_worded(cell):
        return parse_duration_s(cell, subject)
    return parse_duration_s(f"{Decimal(repr(as_number(cell, table))):f}{unit}", subject)


def as_kmh(cell: Cell, table: Table, unit: str = "kmh") -> float:
    """Read a speed. A bare number is in `unit`: `kmh` or `mph`."""
    if isinstance(cell, str) and is_worded(cell):
        for name, spelling in _SPEED_UNITS.items():
            if match := re.fullmatch(rf"(.*\d) ?(?:{spelling})", _plain(cell), re.IGNORECASE):
                cell, unit = match[1], name
                break
    number = as_number(cell, table)
    return number if unit == "kmh" else round(number * _KMH_PER[unit], 6)


def is_worded(cell: str) -> bool:
    return not _DECIMAL.fullmatch(cell) and any(each.isalpha() or each == ":" for each in cell)


def as_id(cell: Cell, _table: Table) -> int:
    """Read a whole number of which every digit counts."""
    if isinstance(cell, str):
        if cell.isdecimal() and len(cell) <= MAX_ID_DIGITS:
            return int(cell)
    elif cell.is_integer() and abs(cell) < _EXACT_IN_A_SHEET:
        return int(cell)
    if _DECIMAL_OR_THOUSANDS.fullmatch(_plain(cell)):
        raise InputError(
            f"{_quoted(cell)} is not plainly an id: write its digits alone.",
            reason="not_an_id",
            text=_quoted(cell),
        )
    number = Decimal(_with_point(cell))
    if number != number.to_integral_value():
        raise InputError(
            f"{_quoted(cell)} is not an id, which is a whole number.", reason="not_an_id", text=_quoted(cell)
        )
    if not isinstance(cell, str) or len(number.as_tuple().digits) <= number.adjusted():
        raise InputError(
            f"a spreadsheet has cut the id to {_quoted(cell)}, and its last digits are lost. "
            "Enter it again in a column that is formatted as text.",
            reason="rounded_id",
            text=_quoted(cell),
        )
    if number.adjusted() >= MAX_ID_DIGITS:
        raise InputError(f"{_quoted(cell)} is too long for an id.", reason="not_an_id", text=_quoted(cell))
    return int(number)


def _with_point(cell: Cell) -> str:
    """Spell a number as Python does."""
    plain = _plain(cell)
    if _DECIMAL.fullmatch(plain):
        return plain.replace(",", ".")
    if grouped := _GROUPED.fullmatch(plain):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    if plain.startswith("#"):
        raise InputError(
            f"{_quoted(cell)} is a spreadsheet's error, not a number.",
            reason="not_a_number",
            text=_quoted(cell),
        )
    hint = " A spreadsheet seems to have turned it into a date." if _DATE.fullmatch(plain) else ""
    raise InputError(f"{_quoted(cell)} is not a number.{hint}", reason="not_a_number", text=_quoted(cell))


def _plain(cell: Cell) -> str:
    return unicodedata.normalize("NFKC", text_of(cell)).replace("\N{MINUS SIGN}", "-")


def _quoted(cell: Cell) -> str:
    return repr(text_of(cell)[:60])
