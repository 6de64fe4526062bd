"""A table that has been read: its cells, and where the user will find them."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from routing.cancelling import stop_if_abandoned
from routing.errors import InputError

MAX_ROWS = 1_000_000
MAX_CELLS = 12_000_000
MAX_BYTES = 128 * 2**20
"""Of a file, and of a workbook once it is unpacked."""

Cell = str | float
"""Text without spaces around it, empty in an empty cell. Only a workbook holds floats."""
Value = TypeVar("Value")

_PLAINLY_DECIMAL = re.compile(r"[-+]?(?:0|\d{4,}|\d+(?=[.,](?!\d{3}\Z)))([.,])\d+")


def text_of(cell: Cell) -> str:
    """Return a cell as a spreadsheet shows it."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """The rows below a header, without the empty ones. No row is shorter than the header."""

    header: Sequence[str]
    """As the file spells it."""
    position: dict[str, int]
    """Where each known column is, by its proper name."""
    rows: Sequence[Sequence[Cell]]
    lines: Sequence[int]
    """Where each row starts: its line in an editor, or its number in a workbook."""
    separator: str | None
    """None in a workbook."""
    has_header: bool = True
    guessed: frozenset[str] = frozenset()
    """The columns that are known only by their words."""
    day_first: Mapping[str, bool] = field(default_factory=dict)
    """Whether 06/02/2027 is in February, for each column of which the whole file shows that."""

    def header_of(self, column: str) -> str:
        return self.header[self.position[column]]

    def first_text(self, column: str) -> str:
        """Return the column's first cell that is not empty, by which to tell what it holds."""
        if (index := self.position.get(column)) is None:
            return ""
        return text_of(next((row[index] for row in self.rows if row[index] != ""), ""))

    def label(self, column: str) -> str:
        """A name by which the user will find the column."""
        return self.header_of(column) if column in self.guessed else column

    def without(self, columns: Collection[str]) -> "Table":
        """Return the table with these columns unread."""
        position = {name: index for name, index in self.position.items() if name not in columns}
        return replace(self, position=position, guessed=self.guessed & position.keys())

    def renamed(self, names: Mapping[str, str]) -> "Table":
        """Return the table with columns read under other names, where those are free."""
        names = {old: new for old, new in names.items() if old in self.position and new not in self.position}
        position = {names.get(name, name): index for name, index in self.position.items()}
        return replace(self, position=position, guessed=self.guessed - names.keys() | set(names.values()))

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file's other numbers show it to use, by which `1,250` can be read."""
        texts = {row[i] for i in self.position.values() for row in self.rows}
        marks = {m[1] for text in texts if isinstance(text, str) and (m := _PLAINLY_DECIMAL.fullmatch(text))}
        if not marks:
            return "," if self.separator == ";" else "."
        return marks.pop() if len(marks) == 1 else None

    def read(self, row: int, column: str, parse: Callable[[Cell, "Table"], Value]) -> Value | None:
        """Parse a cell. Return None if it is empty, or if the table has no such column.

        Raises:
            InputError: It names the line and the column.
        """
        if column not in self.position or (cell := self.rows[row][self.position[column]]) == "":
            return None
        stop_if_abandoned()
        try:
            return parse(cell, self)
        except InputError as error:
            raise self.fault(row, column, str(error)) from None

    def column(self, column: str, parse: Callable[[Cell, "Table"], Value]) -> list[Value | None]:
        """`read` every row, parsing each distinct cell once."""
        if column not in self.position:
            return [None] * len(self.rows)
        position = self.position[column]
        cells = [row[position] for row in self.rows]
        parsed: dict[Cell, Value | None] = {"": None}
        for row, cell in enumerate(cells):
            if cell not in parsed:
                parsed[cell] = self.read(row, column, parse)
        return [parsed[cell] for cell in cells]

    def check_width(self, row: int) -> None:
        """Refuse a row with cells beyond the header: a separator inside a value has shifted them."""
        if self.has_header and any(cell != "" for cell in self.rows[row][len(self.header) :]):
            raise InputError(
                f"Line {self.lines[row]}, column {len(self.header) + 1}: the row has more cells than the "
                f"header. Put quotes around a value that contains {self.separator!r}.",
                reason="long_row",
                at_line=self.lines[row],
            )

    def check_widths(self) -> None:
        if max(map(len, self.rows), default=0) > len(self.header):
            for row in range(len(self.rows)):
                self.check_width(row)

    def fault(self, row: int, column: str, cause: str, reason: str | None = None) -> InputError:
        line, label = self.lines[row], self.label(column)
        return InputError(
            f"Line {line}, column {label}: {cause}", reason=reason, at_line=line, at_column=label
        )
