"""Weights, volumes, costs, counts and lengths of time in cells and options."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from routing.errors import InputError
from routing.tables.cells import as_number, as_seconds
from routing.tables.table import Cell, Table, text_of
from routing.tables.words import Vocabulary

MAX_AMOUNT = 1_000_000_000
MAX_STAY_S = 24 * 3600

WEIGHT_UNITS = {
    1: "kg|kgs|kilos?|kilograms?|公斤|千克",
    1000: "t|tonnes?|tons?|吨",
    0.5: "斤",
    0.45359237: "lbs?|pounds?",
    0.001: "g|grams?|克",
}
VOLUME_UNITS = {1: "m3|cbm|立方米?|方", 0.001: "l|litres?|liters?|升"}
"""Each unit's size, in kilograms or cubic metres, and its spellings."""
_PRIORITIES = {
    2: "urgent critical 紧急 加急 dringend",
    1: "high yes true x vip 高 是 hoch ja",
    0: "normal medium standard no false 中 普通 否 mittel nein",
    -1: "low 低 niedrig",
}
_NOTHING = ("-", "–", "—", "/", "n/a", "none", "no", "无", "不限")
_TIME_WORDS = Vocabulary({})


def is_nothing(cell: Cell) -> bool:
    """Whether the cell is a dash or a word that stands for an empty one."""
    return _plain(cell) in _NOTHING


@dataclass(frozen=True)
class Measure:
    """A kind of amount, and the unit in which the day counts it: that of the stops' column, if it has one."""

    units: dict[float, str]
    size: float = 1

    def counted_as_in(self, *headers: str) -> "Measure":
        """Return the measure in the first unit that one of the headers names."""
        return Measure(self.units, next(filter(None, map(self._size_in, headers)), self.size))

    def parser(self, header: str = "") -> Callable[[Cell, Table], float | None]:
        """Return what reads a column's cells. A bare number is in the header's unit, or else the day's."""
        stated = self._size_in(header) or self.size

        def parse(cell: Cell, table: Table) -> float | None:
            if is_nothing(cell):
                return None
            size = stated
            for each, spelling in self.units.items():
                if match := re.fullmatch(rf"(.*\d) ?(?:{spelling})", _plain(cell)):
                    cell, size = match[1], each
                    break
            amount = as_amount(cell, table)
            return amount if size == self.size else round(amount * size / self.size, 9)

        return parse

    def _size_in(self, header: str) -> float | None:
        sizes = (
            size
            for size, spelling in self.units.items()
            if re.search(rf"(?<![a-z])(?:{spelling})\W*$", _plain(header))
        )
        return next(sizes, None)


def as_amount(cell: Cell, table: Table) -> float:
    if not 0 <= (number := as_number(cell, table)) <= MAX_AMOUNT:
        raise InputError(f"{text_of(cell)[:60]} must be from 0 to {MAX_AMOUNT:,}.")
    return number


def as_cost(cell: Cell, table: Table) -> float:
    return as_amount(cell.strip("€$£¥￥元 \xa0") if isinstance(cell, str) else cell, table)


def as_whole(cell: Cell, table: Table, least: int, most: int) -> int:
    if not ((number := as_number(cell, table)).is_integer() and least <= number <= most):
        raise InputError(f"{text_of(cell)[:60]} must be a whole number from {least} to {most:,}.")
    return int(number)


def as_priority(cell: Cell, table: Table) -> float:
    worded = (priority for priority, words in _PRIORITIES.items() if _plain(cell) in words.split())
    return as_number(cell, table) if (priority := next(worded, None)) is None else priority


def time_unit_in(header: str) -> str | None:
    """Return `s`, `min` or `h`, if the header names one of them."""
    words = _TIME_WORDS.words_of(" ".join(re.split(r"(分钟|小时|秒)", header)))
    return next((unit for unit in ("min", "s", "h") if unit in words), None)


def as_stay_s(cell: Cell, table: Table, header: str = "") -> float | None:
    """Read how long a vehicle stands. A bare number is in the header's unit, or else in minutes."""
    if is_nothing(cell):
        return None
    stay_s = as_seconds(cell, table, time_unit_in(header) or "min", "length of time")
    if stay_s > MAX_STAY_S:
        raise InputError(f"{text_of(cell)[:60]} is longer than a day.")
    return round(stay_s, 2)


def _plain(cell: Cell) -> str:
    return unicodedata.normalize("NFKC", text_of(cell)).casefold()
