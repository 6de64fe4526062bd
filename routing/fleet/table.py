"""A fleet's table of trips, read as a batch reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from routing.batch.columns import read_trips
from routing.errors import InputError
from routing.tables.table import Table

MAX_FLEET_TRIPS = 10_000
MAX_FLEET_BYTES = 16 * 2**20
LEAST_PART, MOST_PARTS = 125, 20
"""Each part is planned by a request of its own, which reads the whole file again."""


@dataclass(frozen=True)
class Fleet:
    """The trips, in parts that can be planned apart."""

    table: Table

    @classmethod
    def read(cls, data: bytes, columns: Mapping[str, str] | None = None) -> "Fleet":
        table = read_trips(data, columns)
        if not table.rows:
            raise InputError("There is no trip below the header.", reason="no_trips")
        if len(table.rows) > MAX_FLEET_TRIPS:
            raise InputError(
                f"A fleet may have {MAX_FLEET_TRIPS:,} trips, not {len(table.rows):,}: use dtroute batch.",
                reason="large_fleet",
                most=MAX_FLEET_TRIPS,
            )
        return cls(table)

    @property
    def parts(self) -> list[range]:
        """The rows of each."""
        rows = range(len(self.table.rows))
        size = max(LEAST_PART, -(-len(rows) // MOST_PARTS))
        return [rows[start : start + size] for start in rows[::size]]

    def only(self, rows: range) -> Table:
        whole, kept = self.table, slice(rows.start, rows.stop)
        part = replace(whole, rows=whole.rows[kept], lines=whole.lines[kept])
        vars(part)["decimal_mark"] = whole.decimal_mark  # it takes the whole file to tell
        return part
