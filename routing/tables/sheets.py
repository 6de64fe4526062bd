"""A sheet's cells as its reader sees them, in any kind of workbook."""

import re
from collections.abc import Iterable
from datetime import timedelta

from routing.errors import InputError
from routing.tables.table import MAX_CELLS, Cell

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The row and the column of the first cell, and of the last."""

DAY_S = 24 * 3600

_GUARDED_NUMBER = re.compile(r"'[-+]\d")
_BUILT_IN_CLOCK_PARTS = {18: 2, 19: 3, 20: 2, 21: 3, 32: 2, 33: 3, 45: 2, 46: 3}


def as_cell(value: object) -> Cell:
    if isinstance(value, float):
        return value
    if isinstance(value, str):  # a position from dtroute's own CSV keeps its apostrophe in a spreadsheet
        return (value[1:] if _GUARDED_NUMBER.match(value) else value).strip()
    if isinstance(value, timedelta):
        return clock_text(value.total_seconds())
    return str(value).upper()


def clock_parts(format_id: int, code: str = "") -> int:
    """Return 2 for a number format such as h:mm, 3 for h:mm:ss, and 0 for any that is not a time alone."""
    shown = re.sub(r'\[\$[^\]\[]*\]|"[^"]*"', "", code.lower()).partition(";")[0]
    if ":" in shown and not re.search("[dy]", shown):
        return shown.count(":") + 1
    return _BUILT_IN_CLOCK_PARTS.get(format_id, 0)


def require_few_cells(cell_count: float) -> None:
    if cell_count > MAX_CELLS:
        raise InputError(
            f"The workbook spans over {MAX_CELLS:,} cells. Delete any far from the table.",
            reason="too_many_cells",
            limit=MAX_CELLS,
        )


def clock_text(time_s: float, *, shows_two_parts: bool = False) -> str:
    """A spreadsheet takes a typed `12:30` for hours, though minutes may be meant. Give it back as typed.

    From `24:00` on, it adds seconds to what it shows.
    """
    minutes, seconds = divmod(round(time_s, 2), 60)
    text = f"{minutes // 60:.0f}:{minutes % 60:02.0f}"
    if not seconds and minutes >= (60 if shows_two_parts else 24 * 60):
        return text
    return f"{text}:{seconds:05.2f}".removesuffix(".00")


def filled_down(rows: list[list[Cell]], merges: Iterable[Merge]) -> list[list[Cell]]:
    """Give a merged cell's value to each row that it spans, unless that row has nothing of its own."""
    spans = [(top, left, range(top + 1, min(bottom + 1, len(rows)))) for (top, left), (bottom, _) in merges]
    if sum(len(below) for _, _, below in spans) > MAX_CELLS:
        raise InputError(f"The workbook has over {MAX_CELLS:,} merged cells.")
    is_filled = [row.count("") < len(row) for row in rows] if spans else []
    for top, left, below in spans:
        for row in below:
            if is_filled[row] and left < len(rows[row]):
                rows[row][left] = rows[top][left]
    return rows
