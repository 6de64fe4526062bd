"""From the bytes of a CSV file or a workbook to a table, wherever in the file its header is."""

import re
from collections.abc import Iterable
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from routing.errors import InputError
from routing.tables.decoding import IsKnown, decode
from routing.tables.delimited import SEPARATORS, delimited_rows, first_lines, tidied
from routing.tables.forms import Form
from routing.tables.table import MAX_BYTES, MAX_CELLS, MAX_ROWS, Cell, Table, text_of
from routing.tables.workbooks import is_workbook, sheets

MAX_HEADER_LINE = 100

_LOOSE_WEIGHT = 0.6
"""Two such columns outweigh a title that has one known word."""
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|head|meta|table)\b", re.IGNORECASE)
_NUMBER = re.compile(r"-?\d[\d.,]*(?:[eE][-+]?\d+)?")

Numbered = Iterable[tuple[int, list[Cell]]]


class _Start(NamedTuple):
    """Where a table may start. The more known columns, the likelier."""

    known_count: float
    header_line: int
    """Without a header, the line before the first row."""
    header: list[Cell] | None
    stray_line: int | None = None
    """A line of numbers above the header."""


def file_bytes(path: Path) -> bytes:
    """Read no more of a file than `read_table` needs to refuse it."""
    with path.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


def read_table(data: bytes, form: Form, is_known: IsKnown = lambda _: False) -> Table:
    """Read CSV, xlsx, xls or ods, which are told apart by their content.

    Raises:
        InputError: It is too large, damaged or ambiguous, or it has no header of this form.
    """
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is larger than {MAX_BYTES // 2**20} MiB.",
            reason="file_too_large",
            limit_mb=MAX_BYTES // 2**20,
        )
    if is_workbook(data):
        return _read_workbook(data, form)
    text = tidied(decode(data, lambda cell: bool(form.name_of(cell)) or is_known(cell)))
    if not text.strip():
        raise InputError("The file is empty.", reason="empty_table")
    if _MARKUP.match(text):  # which some programs export under the ending .xls
        raise InputError(
            "The file is a web page or XML. Open it in a spreadsheet, and save it as xlsx or CSV.",
            reason="markup_table",
        )
    starts = {each: _find_start(first_lines(text, each, MAX_HEADER_LINE), form) for each in SEPARATORS}
    separator = max(starts, key=lambda each: starts[each].known_count)
    start = starts[separator]
    return _table(start, delimited_rows(text, separator, skipped_lines=start.header_line), form, separator)


def _read_workbook(data: bytes, form: Form) -> Table:
    found = [
        (_find_start(enumerate(rows[:MAX_HEADER_LINE], 1), form), name, rows) for name, rows in sheets(data)
    ]
    if not found:
        raise InputError("The workbook has no visible sheet.")
    most = max(_distinction(start, form) for start, _, _ in found)
    found = [sheet for sheet in found if _distinction(sheet[0], form) == most]
    found.sort(key=lambda sheet: -sheet[0].known_count)
    start, name, rows = found[0]
    if len(found) > 1 and (found[1][0].known_count >= 2 or found[1][0].known_count == start.known_count > 1):
        raise InputError(
            f"The sheets {name!r} and {found[1][1]!r} both hold a table. Hide or delete one.",
            reason="several_sheets",
        )
    return _table(start, enumerate(rows[start.header_line :], start.header_line + 1), form, None)


def _distinction(start: _Start, form: Form) -> int:
    """Return 2 if the header surely has a distinctive column, 1 if it loosely has one, and else 0."""
    cells = [cell for cell in start.header or () if form.name_of(cell) in form.distinctive]
    return max((2 - form.is_loose(cell) for cell in cells), default=0)


def _find_start(rows: Numbered, form: Form) -> _Start:
    best, numbers_line, first_row = _Start(0, 0, None), None, None
    above: list[Cell] = []
    for line, row in rows:
        is_number = [bool(_NUMBER.fullmatch(text_of(cell))) for cell in row]
        if first_row is None and (any(is_number[:1]) or len(row) - row.count("") > 2):  # else it is a title
            first_row = line, len(row) > 2 and all(is_number[:2])
        if (known_count := _count_known(row, form)) > best.known_count:
            best = _Start(known_count, line, row, numbers_line)
        if (filled := [cell for cell in row if cell != ""]) and above and not any(is_number):
            both = _stacked(above, row, form)
            are_units = best.header is above and all(form.is_unit(cell) or cell in above for cell in filled)
            if (known_count := _count_known(both, form)) > best.known_count - are_units:
                best = _Start(known_count, line, both, numbers_line)
        above = [] if any(is_number) else row
        if sum(is_number) >= 2:
            numbers_line = numbers_line or line
    # A single known word in a file of numbers is a comment.
    if form.without_header and first_row and first_row[1] and best.known_count < 2:
        return _Start(len(form.without_header), first_row[0] - 1, None)
    return best


def _count_known(row: list[Cell], form: Form) -> float:
    """Count the row's known columns. One that is known only loosely counts for less."""
    cells = {cell for cell in set(row) if form.name_of(cell)}
    sure = {form.name_of(cell) for cell in cells if not form.is_loose(cell)}
    return len(sure) + _LOOSE_WEIGHT * len(set(map(form.name_of, cells)) - sure)


def _stacked(upper: list[Cell], lower: list[Cell], form: Form) -> list[Cell]:
    """Read two rows as one header. An upper cell spans the empty ones to its right, as a merged cell does."""
    header: list[Cell] = []
    group = ""
    for top, bottom in zip_longest(map(text_of, upper), map(text_of, lower), fillvalue=""):
        group = top or group
        if bottom in ("", "-", top):
            header.append(top)
        elif form.name_of(f"{group} {bottom}"):
            header.append(f"{group} {bottom}".strip())
        else:
            header.append(bottom if form.name_of(bottom) else f"{top} {bottom}".strip())
    return header


def _table(start: _Start, body: Numbered, form: Form, separator: str | None) -> Table:
    if not start.known_count:
        raise InputError(f"The file has no header with a known column. {form.advice}", reason="no_header")
    if start.stray_line:
        raise InputError(
            f"Line {start.stray_line} holds values, but lies above the header. Move it below.",
            reason="above_header",
            at_line=start.stray_line,
        )
    header = list(form.without_header) if start.header is None else list(map(text_of, start.header))
    position, guessed = form.positions(header, start.header_line)

    rows, lines, width = [], [], len(header)
    most_rows = min(MAX_ROWS, MAX_CELLS // width)
    for line, row in body:
        if row.count("") < len(row):
            rows.append(row if len(row) >= width else row + [""] * (width - len(row)))
            lines.append(line)
            if len(rows) > most_rows:
                raise InputError(
                    f"The table has over {most_rows:,} rows.", reason="too_many_rows", limit=most_rows
                )
    return Table(header, position, rows, lines, separator, start.header is not None, guessed)
