"""Tables from rows that a program gives: mappings from header to value, or a DataFrame."""

import math
from collections.abc import Iterable, Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from routing.errors import InputError
from routing.tables.forms import Form
from routing.tables.table import MAX_CELLS, Cell, Table, text_of

_LARGEST_EXACT_INTEGER = 2**53


def records_of(frame: Any) -> list[dict[str, Any]]:
    """Return the rows of a pandas or geopandas frame. A named index is a column, and shapes are in WGS 84."""
    if getattr(frame, "crs", None) is not None:
        frame = frame.to_crs(4326)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    if frame.columns.has_duplicates:
        raise InputError(f"The frame has two columns named {frame.columns[frame.columns.duplicated()][0]!r}.")
    frame = frame.astype(object)
    records: list[dict[str, Any]] = frame.where(frame.notna(), None).to_dict("records")
    return records


def table_of(records: Iterable[Mapping[Any, Any]], form: Form) -> Table:
    """Make the table that a file with these rows would give. Its lines count the rows from 1.

    Raises:
        InputError: There are too many cells, or two headers are the same column.
    """
    records = list(records)
    keys = list(dict.fromkeys(key for record in records for key in record))
    if len(keys) * len(records) > MAX_CELLS:
        raise InputError(f"The rows span over {MAX_CELLS:,} cells.")
    header = [str(key).strip() for key in keys]
    try:
        position, guessed = form.positions(header, 0)
    except InputError as error:  # the header is on no line
        raise InputError(str(error).replace("Line 0: columns", "Columns")) from None
    rows = {line: [cell_of(record.get(key)) for key in keys] for line, record in enumerate(records, 1)}
    filled = {line: row for line, row in rows.items() if row.count("") < len(row)}
    return Table(header, position, list(filled.values()), list(filled), None, guessed=guessed)


def cell_of(value: object) -> Cell:
    """Return a value as a workbook would hold it. A pair, such as the ends of a window, is parted by `/`."""
    if value is None:
        return ""
    if isinstance(value, bool) or (isinstance(value, Integral) and abs(int(value)) > _LARGEST_EXACT_INTEGER):
        return str(value)
    if isinstance(value, Real | Decimal):
        return "" if math.isnan(value) else float(value)
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, tuple | list) and not any(isinstance(each, tuple | list) for each in value):
        return "/".join(text_of(cell_of(each)) for each in value) if any(value) else ""
    return str(value).encode(errors="replace").decode().strip()
