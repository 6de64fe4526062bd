"""The sheets of an xlsx workbook.

calamine reads them, and expands no XML entity. But it sets memory aside for a sheet's whole rectangle, and
gives an error or an uncalculated formula as an empty cell. So the XML is looked over first.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from routing.errors import InputError
from routing.tables.table import MAX_BYTES, MAX_CELLS, Cell

_DAMAGED = "The workbook is damaged, or is not xlsx. Save it again as xlsx or as CSV."

_PLACE = re.compile(rb"""r\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_FILLED_PLACE = re.compile(rb"""r\s*=\s*["']([A-Za-z]+)(\d+)["'](?!(?: [st]="\w+")* ?/>)""")
_CELL_WITHOUT_PLACE = re.compile(rb'c(?<=[<:]c)(?! r="[A-Z])[\s>/]')
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?: s="\d+")?(?: t="n")?><f[ >][^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_SHARED_STRING = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")


def sheets(data: bytes) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Yield the name and the rows of each visible sheet, from cell A1 on."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        with CalamineWorkbook.from_filelike(_looked_over(data)) as workbook:
            for sheet in workbook.sheets_metadata:
                if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                    rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                    yield sheet.name, [list(map(_as_cell, row)) for row in _with_midnights(rows)]
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OverflowError):
        raise InputError(_DAMAGED) from None


def _with_midnights(rows: list[list[Any]]) -> list[list[Any]]:
    """A date and time at midnight is read as a date. The other cells of its column tell which it is."""
    with_times = {i for row in rows for i, cell in enumerate(row) if type(cell) is datetime}
    for column in with_times:
        for row in rows:
            if type(row[column]) is date:
                row[column] = datetime.combine(row[column], time())
    return rows


def _as_cell(value: object) -> Cell:
    if isinstance(value, float):
        return value
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:05.2f}".removesuffix(".00")
    return str(value).upper()


def _looked_over(data: bytes) -> io.BytesIO:
    """Return the workbook's XML parts, with errors such as #DIV/0! turned into text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith((".xml", ".rels"))]
        if sum(member.file_size for member in members) > MAX_BYTES:
            raise InputError(f"The workbook unpacks to over {MAX_BYTES // 2**20} MiB. Save it as CSV.")
        parts = {member.filename: archive.open(member).read(member.file_size) for member in members}
    if "xl/workbook.xml" not in parts:
        raise InputError(_DAMAGED)
    strings = b"".join(xml for name, xml in parts.items() if name.lower() == "xl/sharedstrings.xml")
    string_sizes = [len(string) for string in re.split(rb"</(?:\w+:)?si>", strings)]

    stream, cell_count, text_size = io.BytesIO(), 0.0, 0
    with zipfile.ZipFile(stream, "w") as plain:
        for name, xml in parts.items():
            if b"\0" in xml:  # UTF-16 would pass the checks below unread
                raise InputError(_DAMAGED)
            if b"<!DOCTYPE" in xml:
                raise InputError("The workbook declares XML entities, which no spreadsheet does.")
            if b"sheetData" in xml:
                _check_formulas(xml)
                cell_count += _rectangle_size(xml)
                used = map(int, _SHARED_STRING.findall(xml))
                text_size += sum(string_sizes[index] for index in used if index < len(string_sizes))
                xml = xml.replace(b' t="e">', b' t="str">').replace(b' t="e" ', b' t="str" ')
            plain.writestr(name, xml)
    if cell_count > MAX_CELLS:
        raise InputError(f"The workbook spans over {MAX_CELLS:,} cells. Delete any far from the table.")
    if text_size > 2 * MAX_BYTES:
        raise InputError(f"The workbook's cells hold over {2 * MAX_BYTES // 2**20} MiB of text.")
    stream.seek(0)
    return stream


def _check_formulas(sheet: bytes) -> None:
    if b"</f>" in sheet and (formula := _UNCALCULATED.search(sheet)):
        raise InputError(
            f"Cell {formula[1].decode()} holds a formula that was never calculated. "
            "Open the workbook in a spreadsheet and save it again."
        )


def _rectangle_size(sheet: bytes) -> float:
    """Bound the cells from A1 to the last one in use."""
    height, width = 0.0, 0
    if _CELL_WITHOUT_PLACE.search(sheet):  # it follows whatever is before it
        rows = sheet.split(b"row>")
        height, width = sheet.count(b"row"), max(row.count(b"<c") + row.count(b":c") for row in rows)
    places = (_PLACE if height else _FILLED_PLACE).findall(sheet)
    height += max(map(float, {row for _, row in places}), default=0)
    return height * (width + max(map(_column_number, {column for column, _ in places}), default=0))


def _column_number(letters: bytes) -> int:
    return sum((letter & 31) * 26**place for place, letter in enumerate(letters[:8][::-1]))
