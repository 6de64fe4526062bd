"""The sheets of an xls workbook, the format of Excel 97 to 2003.

xlrd reads them, because calamine gives an error such as #N/A as an empty cell, and does not tell how a time
is shown.
"""

import io
import re
from collections.abc import Iterator
from datetime import time
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc, CompDocError

from routing.errors import InputError
from routing.tables.sheets import DAY_S, as_cell, clock_parts, clock_text, filled_down, require_few_cells
from routing.tables.table import Cell

_LOCKED_XLSX = "EncryptedPackage".encode("utf-16-le")


def xls_sheets(data: bytes) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Yield the name and the rows of each visible sheet.

    Raises:
        InputError: The workbook has a password, or is too large.
        ValueError: It is damaged.
    """
    try:
        _check_chains(data)
        with xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        ) as book:
            cell_count = 0
            for sheet in book:
                rows = [] if sheet.visibility else _rows(sheet)
                cell_count += max(sum(map(sheet.row_len, range(sheet.nrows))), sum(map(len, rows)))
                require_few_cells(cell_count)
                if not sheet.visibility:
                    yield sheet.name, rows
    except InputError:
        raise
    except Exception as error:  # xlrd meets damage with errors of every kind, the bare Exception included
        if "encrypted" in str(error) or _LOCKED_XLSX in data:
            raise InputError(
                "The workbook has a password. Save it without one.", reason="locked_workbook"
            ) from None
        raise ValueError(error) from None


def _check_chains(data: bytes) -> None:
    """Refuse a small workbook whose sectors are chained in a circle, which xlrd would follow for ever."""
    file = CompDoc(data, logfile=io.StringIO())
    for entry in file.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < file.min_size_std_stream:
            seen, sector = set(), entry.first_SID
            while sector >= 0:
                if sector in seen:
                    raise CompDocError("A chain of sectors never ends.")
                seen.add(sector)
                sector = file.SSAT[sector]


def _rows(sheet: Any) -> list[list[Cell]]:
    """Return the rows at one width, without the empty cells that are only formatted."""
    rows = [[_cell(cell, sheet.book) for cell in row] for row in sheet]
    for row in rows:
        while row and row[-1] == "":
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    require_few_cells(width * len(rows))
    merges = [((top, left), (below - 1, beyond - 1)) for top, below, left, beyond in sheet.merged_cells]
    return filled_down([row + [""] * (width - len(row)) for row in rows], merges)


def _cell(cell: Any, book: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return as_cell(bool(cell.value))
    if cell.ctype != xlrd.XL_CELL_DATE or not 0 <= cell.value < 1_000_000:
        return as_cell(cell.value)
    style = book.format_map[book.xf_list[cell.xf_index].format_key]
    code = style.format_str or ""
    parts = clock_parts(style.format_key, code)
    if cell.value < (1000 if parts else 1):
        return clock_text(cell.value * DAY_S, shows_two_parts=parts == 2)
    moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
    return as_cell(moment if moment.time() != time() or re.search("[hH:]", code) else moment.date())
