"""The rows of CSV, whatever its separator."""

import csv
import io
import re
from collections.abc import Iterator

from routing.errors import InputError
from routing.tables.table import MAX_CELLS, Cell
from routing.tables.writing import FORMULA

SEPARATORS = (",", ";", "\t", "|")

# A code fence, or the line that tells Excel the separator.
_NO_ROW = re.compile(r'(?<![^\r\n])(?:```\w*|"?sep=."?)(?![^\r\n])')
_INVISIBLE = ("\0", "\N{ZERO WIDTH NO-BREAK SPACE}", "\N{ZERO WIDTH SPACE}")


def tidied(text: str) -> str:
    """Remove what is no part of the table, and keep every line where it is."""
    if sum(map(text.count, SEPARATORS)) > MAX_CELLS:
        raise InputError(f"The table has over {MAX_CELLS:,} cells.", reason="too_many_cells", limit=MAX_CELLS)
    for character in _INVISIBLE:
        text = text.replace(character, "")
    return _NO_ROW.sub("", text) if "```" in text or "sep=" in text else text


def delimited_rows(text: str, separator: str, *, skipped_lines: int = 0) -> Iterator[tuple[int, list[Cell]]]:
    """Yield each row, with the line on which it starts. Stray quotes do no harm in `skipped_lines`."""
    stream = io.StringIO(text, newline="")
    for _ in range(skipped_lines):
        stream.readline()
    reader = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    trim = _unguarded if "'" in text else str.strip
    line = skipped_lines + 1
    try:
        for row in reader:
            yield line, list(map(trim, row))
            line = skipped_lines + reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Line {line}: a quotation mark opens a cell and does not close it at its end. "
            'Inside quotes, write a quotation mark as "".',
            reason="open_quote",
            at_line=line,
        ) from None


def first_lines(text: str, separator: str, count: int) -> list[tuple[int, list[Cell]]]:
    """Split each of the first lines by itself, so that a title cannot swallow the header."""
    lines = io.StringIO(text[: csv.field_size_limit()], newline="").readlines()[:count]
    rows = (next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines)
    return [(number, list(map(_unguarded, row))) for number, row in enumerate(rows, 1)]


def _unguarded(cell: str) -> str:
    return (cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell).strip()
