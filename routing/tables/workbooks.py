"""The sheets of a workbook: xlsx here, xls in `xls`, and ods in `opendocument`.

calamine reads xlsx, and expands no XML entity. But it sets memory aside for a sheet's whole rectangle, and
gives an error or an uncalculated formula as an empty cell. So the XML is looked over first.
"""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import Any
from xml.etree.ElementTree import ParseError

from routing.errors import InputError
from routing.tables.opendocument import ods_sheets
from routing.tables.sheets import DAY_S, as_cell, clock_parts, clock_text, filled_down, require_few_cells
from routing.tables.table import MAX_BYTES, Cell

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "The workbook is damaged, or is not xlsx, xls or ods. Save it again as xlsx or as CSV."
_BAD_CONTENT = (EOFError, RuntimeError, OverflowError, ValueError, LookupError)

_PLACE = re.compile(rb"""r\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_FILLED_PLACE = re.compile(rb"""r\s*=\s*["']([A-Za-z]+)(\d+)["'](?!(?: [st]="\w+")* ?/>)""")
_CELL_WITHOUT_PLACE = re.compile(rb'c(?<=[<:]c)(?! r="[A-Z])[\s>/]')
_UNCALCULATED = re.compile(rb'<c r="(\w+)"(?: s="\d+")?(?: t="n")?><f[ >][^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_SHARED_STRING = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")
_FORMAT_ID = re.compile(rb'numFmtId="(\d+)"')
_TIME_CELL = re.compile(
    rb'(<c r="\w+") s="(\d+)"(?: t="n")?>(?:<f[^<]*</f>)?<v>(\d{1,3}(?:\.\d+)?(?:[eE]-\d+)?)</v></c>'
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def sheets(data: bytes) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Yield the name and the rows of each visible sheet, from cell A1 on."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    from routing.tables.xls import xls_sheets

    try:
        if data.startswith(_OLD_OFFICE):
            yield from xls_sheets(data)
            return
        parts = _parts(data)
        if "content.xml" in parts:
            yield from ods_sheets(parts["content.xml"])
            return
        with CalamineWorkbook.from_filelike(_looked_over(parts)) as workbook:
            for about in workbook.sheets_metadata:
                if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
                    sheet = workbook.get_sheet_by_name(about.name)
                    rows = _with_midnights(sheet.to_python(skip_empty_area=False))
                    cells = [list(map(as_cell, row)) for row in rows]
                    yield about.name, filled_down(cells, sheet.merged_cell_ranges or ())
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, *_BAD_CONTENT):
        raise InputError(_DAMAGED, reason="damaged_workbook") from None


def _with_midnights(rows: list[list[Any]]) -> list[list[Any]]:
    """A date and time at midnight is read as a date. The other cells of its column tell which it is."""
    with_times = {i for row in rows for i, cell in enumerate(row) if type(cell) is datetime}
    for column in with_times:
        for row in rows:
            if type(row[column]) is date:
                row[column] = datetime.combine(row[column], time())
    return rows


def _parts(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.infolist() if member.filename.endswith((".xml", ".rels"))]
        if sum(member.file_size for member in members) > MAX_BYTES:
            raise InputError(f"The workbook unpacks to over {MAX_BYTES // 2**20} MiB. Save it as CSV.")
        parts = {member.filename: archive.open(member).read(member.file_size) for member in members}
    for xml in parts.values():
        if b"\0" in xml:  # UTF-16 would pass every check unread
            raise InputError(_DAMAGED, reason="damaged_workbook")
        if b"<!DOCTYPE" in xml:
            raise InputError("The workbook declares XML entities, which no spreadsheet does.")
    return parts


def _looked_over(parts: dict[str, bytes]) -> io.BytesIO:
    """Return an xlsx workbook with errors such as #DIV/0!, and times such as 12:30, turned into text."""
    if "xl/workbook.xml" not in parts:
        raise InputError(_DAMAGED, reason="damaged_workbook")
    strings = b"".join(xml for name, xml in parts.items() if name.lower() == "xl/sharedstrings.xml")
    string_sizes = [len(string) for string in re.split(rb"</(?:\w+:)?si>", strings)]

    clock_styles = _clock_styles(parts.get("xl/styles.xml", b""))
    stream, cell_count, text_size = io.BytesIO(), 0.0, 0
    with zipfile.ZipFile(stream, "w") as plain:
        for name, xml in parts.items():
            if b"sheetData" in xml:
                _check_formulas(xml)
                cell_count += _rectangle_size(xml)
                used = map(int, _SHARED_STRING.findall(xml))
                text_size += sum(string_sizes[index] for index in used if index < len(string_sizes))
                xml = xml.replace(b' t="e">', b' t="str">').replace(b' t="e" ', b' t="str" ')
                if clock_styles:
                    xml = _TIME_CELL.sub(lambda cell: _as_shown(cell, clock_styles), xml)
            plain.writestr(name, xml)
    require_few_cells(cell_count)
    if text_size > 2 * MAX_BYTES:
        raise InputError(f"The workbook's cells hold over {2 * MAX_BYTES // 2**20} MiB of text.")
    stream.seek(0)
    return stream


def _clock_styles(styles: bytes) -> dict[int, int]:
    """Return the styles that show a time alone, each with its number of parts."""
    codes = {}
    for element in re.findall(rb"<numFmt [^<>]*>", styles):
        number, code = _FORMAT_ID.search(element), re.search(rb'formatCode="([^"]*)', element)
        if number and code:
            codes[number[1]] = html.unescape(code[1].decode())
    cell_styles = re.findall(rb"<xf\b[^<>]*>", styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0])
    return {
        index: parts
        for index, number in enumerate(map(_FORMAT_ID.search, cell_styles))
        if number and (parts := clock_parts(int(number[1]), codes.get(number[1], "")))
    }


def _as_shown(cell: re.Match[bytes], clock_styles: dict[int, int]) -> bytes:
    if not (parts := clock_styles.get(int(cell[2]))):
        return cell[0]
    text = clock_text(float(cell[3]) * DAY_S, shows_two_parts=parts == 2)
    return b'%s t="str"><v>%s</v></c>' % (cell[1], text.encode())


def _check_formulas(sheet: bytes) -> None:
    if b"</f>" in sheet and (formula := _UNCALCULATED.search(sheet)):
        raise InputError(
            f"Cell {formula[1].decode()} holds a formula that was never calculated. "
            "Open the workbook in a spreadsheet and save it again.",
            reason="uncalculated",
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
