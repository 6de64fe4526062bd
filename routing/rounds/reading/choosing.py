"""Which day is planned, and which rows of the sheets belong to it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from routing.errors import InputError, Notice
from routing.rounds.reading.columns import WINDOW_COLUMNS
from routing.rounds.reading.sheets import with_rows
from routing.tables.table import Table, text_of
from routing.tables.words import letters_of
from routing.traffic.clock import FIRST_YEAR, LAST_YEAR, calendar_day

LISTED_VALUES = 12

_TOTAL = re.compile(r"(?:(?:grand |sub)?totals?|sum|summe|gesamt|合计|总计|小计)\s*[:：]?", re.IGNORECASE)


def without_totals(table: Table) -> tuple[Table, list[Notice]]:
    """Drop the rows that add up the others, which would pass for a stop or for a very large vehicle."""
    places = [table.position[name] for name in ("place", "place_lat") if name in table.position]
    kept, notices = [], []
    for row, cells in enumerate(table.rows):
        first = next(index for index, cell in enumerate(cells) if cell != "")
        if _TOTAL.fullmatch(text_of(cells[first])) and all(cells[i] == "" or i == first for i in places):
            notices.append(Notice("unused", f"Line {table.lines[row]} holds totals, and is not used."))
        else:
            kept.append(row)
    return with_rows(table, kept), notices[:LISTED_VALUES]


def read_filters(entries: Sequence[str], tables: Sequence[Table]) -> dict[str, str]:
    """Turn texts such as `Region=North` into the value for each header's letters."""
    filters = {}
    for entry in entries:
        header, mark, value = str(entry).partition("=")
        if not mark:
            raise InputError(f"The option only: write HEADER=VALUE, as in Region=North, not {entry!r:.60}.")
        if not any(letters_of(header) in map(letters_of, table.header) for table in tables):
            raise InputError(f"The option only: no sheet has a column {header[:60]!r}.")
        if letters_of(header) in filters:
            raise InputError(f"The option only: the column {header[:60]!r} is given twice.")
        filters[letters_of(header)] = value.strip()
    return filters


def filtered(table: Table, filters: dict[str, str]) -> Table:
    """Keep the rows that have each filter's value. An empty cell, as a depot's may be, fits every value."""
    for index, header in enumerate(table.header):
        if (wanted := filters.get(letters_of(header))) is None:
            continue
        values = [text_of(row[index]) for row in table.rows]
        if wanted.casefold() not in map(str.casefold, values):
            known = _listed(list(filter(None, values)))
            raise InputError(f"No row has {wanted[:60]!r} as its {header[:60]}. There are {known}.")
        fitting = (row for row, value in enumerate(values) if value.casefold() in (wanted.casefold(), ""))
        table = with_rows(table, fitting)
    return table


def day_of(table: Table, given: date | None, today: date) -> date:
    """Return the day that is given, or else the one that the sheet names, or else today."""
    days = sorted({day for day in _row_days(table, given or today) if day})
    if not given and len(days) > 1:
        raise InputError(
            f"It holds {len(days):,} days: {_listed(list(map(str, days)))}. Choose one with the option date."
        )
    day = given or next(iter(days), None) or min(_window_days(table, today), default=today)
    if not FIRST_YEAR < day.year < LAST_YEAR:
        raise InputError(f"The day {day} must be between the years {FIRST_YEAR} and {LAST_YEAR}.")
    return day


def on_day(table: Table, day: date) -> tuple[Table, list[Notice]]:
    """Keep the rows that are for the day, or that name none. A notice counts the others."""
    days = _row_days(table, day)
    kept = [row for row, own in enumerate(days) if own in (day, None)]
    if len(kept) == len(days):
        return table, []
    others = _listed([str(each) for each in sorted({own for own in days if own} - {day})])
    if day not in days and not kept:
        raise InputError(f"No row is for {day}. Its days are {others}.")
    message = f"Rows that are for other days than {day}, and are not used: {len(days) - len(kept):,}."
    return with_rows(table, kept), [Notice("other_days", message)]


def day_in(table: Table, row: int, today: date) -> date | None:
    """Return the day in a row's `date`. A weekday counts from `today`."""
    day_first = table.day_first.get("date")
    return table.read(row, "date", lambda cell, _: calendar_day(text_of(cell), today, day_first=day_first))


def _row_days(table: Table, today: date) -> list[date | None]:
    """A date that cannot be read gives None here, and is that row's fault later."""
    days: list[date | None] = [None] * len(table.rows)
    for row in range(len(days) if "date" in table.position else 0):
        with suppress(InputError):
            days[row] = day_in(table, row, today)
    return days


def _window_days(table: Table, today: date) -> list[date]:
    """Return the dates with which windows begin."""
    days = []
    for name, index in table.position.items():
        if name.partition("#")[0] in WINDOW_COLUMNS:
            for text in {text_of(row[index]) for row in table.rows}:
                if dated := re.match(r"(\d+[-/.]\d+[-/.]\d+)[T ]\d", text):
                    with suppress(InputError):
                        days.append(calendar_day(dated[1], today, day_first=table.day_first.get(name)))
    return days


def _listed(values: list[str]) -> str:
    distinct = list(dict.fromkeys(values))
    return ", ".join(each[:40] for each in distinct[:LISTED_VALUES]) + "…" * (len(distinct) > LISTED_VALUES)
