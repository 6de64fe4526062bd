"""The sheets of an OpenDocument workbook.

calamine is not used for them. It tells neither their merged cells nor how a time is shown, and gives an error
such as #N/A as an empty cell.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, fromstring

from routing.errors import InputError
from routing.tables.sheets import DAY_S, Merge, as_cell, clock_text, filled_down
from routing.tables.table import MAX_BYTES, MAX_CELLS, Cell

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_DAY_ZERO = datetime(1899, 12, 30)
_DURATION = re.compile(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def ods_sheets(content: bytes) -> Iterator[tuple[str, list[list[Cell]]]]:
    """Yield the name and the rows of each visible sheet of `content.xml`, which must declare no entities."""
    root = fromstring(content)
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    for sheet in root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        if sheet.get(f"{_TABLE}style-name") not in hidden:
            yield sheet.get(f"{_TABLE}name", ""), _rows(sheet)


def _rows(sheet: Element) -> list[list[Cell]]:
    """Empty rows and cells, which a file repeats to the sheet's edge, are made only if something follows."""
    rows: list[list[Cell]] = []
    merges: list[Merge] = []
    top = width = text_size = 0
    for row in sheet.iter(f"{_TABLE}table-row"):
        cells: list[Cell] = []
        left, height = 0, _count(row, "rows-repeated")
        for element in row:
            count = _count(element, "columns-repeated")
            if (cell := _cell(element)) != "":
                width, text_size = max(width, left + count), text_size + len(str(cell)) * count * height
                if width * (top + height) > MAX_CELLS or text_size > 2 * MAX_BYTES:
                    raise InputError(f"The workbook spans over {MAX_CELLS:,} cells, or holds too much text.")
                cells += [""] * (left - len(cells)) + [cell] * count
                if (span := _count(element, "rows-spanned")) > 1:
                    merges += [
                        ((top, column), (top + span - 1, column)) for column in range(left, left + count)
                    ]
            left += count
        if cells:
            rows += [[]] * (top - len(rows)) + [cells] * height
        top += height
    return filled_down([row + [""] * (width - len(row)) for row in rows], merges)


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _cell(element: Element) -> Cell:
    shown = "\n".join(map(_text, element.iterfind(f"{_TEXT}p")))
    kind = element.get(f"{_OFFICE}value-type")
    if shown.startswith(("#", "Err:")):
        return shown
    if kind == "float" and shown in ("TRUE", "FALSE"):
        return shown
    if kind in ("float", "percentage", "currency"):
        return float(element.get(f"{_OFFICE}value", ""))
    if kind == "time" and (parts := _DURATION.fullmatch(element.get(f"{_OFFICE}time-value", ""))):
        hours, minutes, seconds = map(float, parts.groups("0"))
        time_s = 3600 * hours + 60 * minutes + seconds
        if 1000 <= time_s / DAY_S < 1_000_000:  # a date and time, of which only the time is shown
            return as_cell(_DAY_ZERO + timedelta(seconds=round(time_s)))
        return clock_text(time_s, shows_two_parts=shown.count(":") == 1)
    if kind in ("date", "boolean"):
        value = element.get(f"{_OFFICE}{kind}-value", shown).upper()
        return (
            value
            if kind == "boolean"
            else value.replace("T", " ") + " 00:00:00" * (":" in shown and ":" not in value)
        )
    # A formula whose result is empty has no type either, but it has an empty paragraph.
    if not kind and element.get(f"{_TABLE}formula") and element.find(f"{_TEXT}p") is None:
        raise InputError(
            "A formula was never calculated. Open the workbook in a spreadsheet and save it again.",
            reason="uncalculated",
        )
    return as_cell(shown)


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " " * min(int(element.get(f"{_TEXT}c", 1)), 10)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
