"""Tables as files that a spreadsheet opens rightly."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from routing.cancelling import stop_if_abandoned
from routing.errors import InputError

Value = str | int | float | None
Rows = Iterable[Sequence[Value]]

MAX_SHEET_ROWS = 1_048_576  # Excel's own limit

FORMULA = re.compile(r"(?!-\d+(?:[.,]\d+)?\Z)'*\s*[=+\-@]")
"""Text that a spreadsheet would run. Apostrophes before it count, so that guarding can always be undone."""


def require_room(form: str, row_count: int) -> None:
    """Refuse more rows than a file of this format holds below its header."""
    if form == "xlsx" and row_count >= MAX_SHEET_ROWS:
        raise InputError(f"A sheet holds {MAX_SHEET_ROWS:,} rows at most: write CSV instead.")


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """Write CSV. Excel takes it for UTF-8 by its byte-order mark, and an apostrophe guards each formula."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_guarded(header))
    writer.writerows(map(_guarded, rows))
    return text.getvalue().encode("utf-8-sig")


def _guarded(row: Sequence[Value]) -> list[Value]:
    return [f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell for cell in row]


def xlsx_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """Write a workbook of one sheet, whose header stays in view and has filters. Text is never a formula."""
    import xlsxwriter

    rows = list(islice(rows, MAX_SHEET_ROWS))  # counting them is far quicker than writing them
    require_room("xlsx", len(rows))
    stream = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(stream, options) as workbook:
        sheet = workbook.add_worksheet()
        sheet.set_column(0, len(header) - 1, 16)  # in a narrower column, a long id shows as 1.23E+10
        sheet.freeze_panes(1, 0)
        sheet.write_row(0, 0, header, workbook.add_format({"bold": True}))
        for number, row in enumerate(rows, 1):
            stop_if_abandoned()
            for column, cell in enumerate(row):
                if cell is not None and cell != "":
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(
                        number, column, cell
                    )
        sheet.autofilter(0, 0, len(rows), len(header) - 1)
    return stream.getvalue()


class Format(NamedTuple):
    """How to write one kind of file, and what HTTP calls it."""

    write: Callable[[Sequence[str], Rows], bytes]
    media_type: str


FORMATS = {
    "csv": Format(csv_bytes, "text/csv"),
    "xlsx": Format(xlsx_bytes, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}
