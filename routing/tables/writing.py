"""Tables as files that a spreadsheet opens rightly."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from itertools import islice
from typing import NamedTuple
from unicodedata import east_asian_width

from routing.cancelling import stop_if_abandoned
from routing.errors import InputError

Value = str | int | float | datetime | None
"""A datetime is written as its own clock shows it, without the zone."""
Rows = Iterable[Sequence[Value]]

MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
_NARROWEST, _WIDEST, _MEASURED_ROWS = 8, 50, 2000
"""A column's width in characters, and how many rows are looked at to find it."""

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
    writer.writerow(map(_in_csv, header))
    writer.writerows(map(_in_csv, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _in_csv(cell: Value) -> Value:
    if isinstance(cell, str):
        return f"'{cell}" if FORMULA.match(cell) else cell
    return f"{cell:%Y-%m-%d %H:%M:%S}" if isinstance(cell, datetime) else cell


def xlsx_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """Write a workbook of one sheet."""
    return workbook_bytes({"Sheet1": (header, rows)})


def workbook_bytes(sheets: Mapping[str, tuple[Sequence[str], Rows]]) -> bytes:
    """Write sheets by their names. Each header stays in view and has filters. Text is never a formula."""
    import xlsxwriter

    stream = io.BytesIO()
    options = {"strings_to_formulas": False, "strings_to_urls": False, "remove_timezone": True}
    with xlsxwriter.Workbook(stream, {"in_memory": True, **options}) as workbook:
        for name, (header, all_rows) in sheets.items():
            rows = list(islice(all_rows, MAX_SHEET_ROWS))  # counting them is far quicker than writing them
            require_room("xlsx", len(rows))
            sheet, measured = workbook.add_worksheet(name), rows[:_MEASURED_ROWS]
            days = {cell.date() for row in measured for cell in row if isinstance(cell, datetime)}
            clock = "hh:mm" if len(days) == 1 else "yyyy-mm-dd hh:mm"
            clock_format = workbook.add_format({"num_format": clock})
            for column, heading in enumerate(header):
                cells = (row[column] for row in measured if column < len(row))
                texts = (clock if isinstance(cell, datetime) else str(cell or "") for cell in cells)
                widest = max(map(text_width, [f"{heading}  ", *texts]))  # the filter's button takes room
                sheet.set_column(column, column, min(max(widest + 2, _NARROWEST), _WIDEST))
            sheet.freeze_panes(1, 0)
            sheet.write_row(0, 0, header, workbook.add_format({"bold": True}))
            for number, row in enumerate(rows, 1):
                stop_if_abandoned()
                for column, cell in enumerate(row):
                    if isinstance(cell, datetime):
                        sheet.write_datetime(number, column, cell, clock_format)
                    elif cell is not None and cell != "":
                        (sheet.write_string if isinstance(cell, str) else sheet.write_number)(
                            number, column, cell
                        )
            sheet.autofilter(0, 0, len(rows), len(header) - 1)
    return stream.getvalue()


def text_width(text: str) -> int:
    """Return the width in Latin letters, of which a Chinese character takes two."""
    return sum(1 + (east_asian_width(each) in "WF") for each in text[:_WIDEST])


class Format(NamedTuple):
    """How to write one kind of file, and what HTTP calls it."""

    write: Callable[[Sequence[str], Rows], bytes]
    media_type: str


FORMATS = {
    "csv": Format(csv_bytes, "text/csv"),
    "xlsx": Format(xlsx_bytes, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}
