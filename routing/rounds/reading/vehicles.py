"""The day's vehicles, from the options and from a sheet of vehicles."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import TypeVar

from routing.batch.columns import position_in, reader_for
from routing.batch.places import all_faults
from routing.errors import InputError
from routing.roads.coordinates import LatLon, PositionReader
from routing.rounds.day import Costs, Vehicle
from routing.rounds.reading.amounts import Measure, as_cost, as_stay_s, as_whole, is_nothing
from routing.rounds.reading.columns import VEHICLES
from routing.rounds.reading.depots import Depot, Depots
from routing.rounds.reading.hours import WindowColumns, anchors_of, as_break, as_ends, shift_of
from routing.rounds.reading.options import RoundsOptions
from routing.rounds.reading.sheets import about
from routing.tables.cells import as_text
from routing.tables.table import Cell, Table
from routing.traffic.driving import SIZES, Driving
from routing.trips.itinerary import LONGEST_NAME
from routing.trips.windows import Window

Value = TypeVar("Value")

MAX_VEHICLES = 500
USUAL_START_HOUR = 8

_NO_SHEET = Table((), {}, [()], [0], None)
"""One row with no cells, so that the options say everything."""
_NO_DEPOT = "Say where the vehicles start: give a depot, or add a row named Depot to the stops."


class FleetReader:
    """Makes vehicles. Each value is the row's own, or else the option's, or else the default.

    A shift's start is left open where nobody gave one, as it then follows from the stops' windows.
    """

    def __init__(
        self, options: RoundsOptions, depots: Depots, midnight: datetime, weight: Measure, volume: Measure
    ) -> None:
        self._options, self._depots, self._midnight = options, depots, midnight
        self._weight, self._volume = weight, volume
        self._usual_start = midnight.replace(hour=USUAL_START_HOUR)
        with about("The option depot"):
            self._starts = [depots.find(place) for place in options.several("depot")] or depots.rows
        # The options' own faults are raised here, and not as those of each row.
        self._vehicle(_NO_SHEET, 0, Depot("", LatLon(lat=0, lon=0)))

    def alike(self, client_count: int, named: Sequence[str]) -> list[Vehicle]:
        """Return vehicles as the options describe them, dealt to the depots in turn.

        They are numbered, but for the `named` ones of the sheet of stops.
        """
        if not self._starts:
            raise InputError(_NO_DEPOT)
        count = self._options.read("vehicles", partial(as_whole, least=1, most=MAX_VEHICLES))
        count = count or min(MAX_VEHICLES, (client_count + len(named)) * len(self._starts))
        kinds = [self._vehicle(_NO_SHEET, 0, depot) for depot in self._starts]
        return [replace(kinds[i % len(kinds)], name=name) for i, name in enumerate(_names(count, named))]

    def listed(self, table: Table) -> list[Vehicle]:
        """Return the vehicles of a sheet.

        Raises:
            InputError: Any row is unusable. All such rows are listed.
        """
        if self._options.vehicles is not None:
            raise InputError("The sheet says how many vehicles there are: leave out the option vehicles.")
        if not 0 < len(table.rows) <= MAX_VEHICLES:
            raise InputError(f"It has {len(table.rows):,} vehicles, and may have from 1 to {MAX_VEHICLES}.")
        if not table.position:
            raise InputError(f"It has no known column. {VEHICLES.advice}")
        if not (self._starts or table.position.keys() & {"start", "start_lat"}):
            raise InputError(_NO_DEPOT)
        by_name: dict[str, Vehicle] = {}
        faults: dict[int, InputError] = {}
        for row, line in enumerate(table.lines):
            try:
                for vehicle in self._of_row(table, row, first_number=len(by_name) + 1):
                    if by_name.setdefault(vehicle.name.casefold(), vehicle) is not vehicle:
                        raise InputError(
                            f"Line {line}: an earlier vehicle is named {vehicle.name!r} too. If the sheet "
                            "holds several days, choose one with the option date or only."
                        )
            except InputError as error:
                faults[line] = error
            if len(by_name) > MAX_VEHICLES:
                raise InputError(f"It has over {MAX_VEHICLES} vehicles.")
        if faults:
            raise all_faults(faults)
        return list(by_name.values())

    def _of_row(self, table: Table, row: int, first_number: int) -> list[Vehicle]:
        table.check_width(row)
        start = self._place(table, row, "start", self._depots.find)
        if not (start or self._starts):
            raise InputError(f"Line {table.lines[row]}: the vehicle has no start, and there is no depot.")
        vehicle = self._vehicle(table, row, start or self._starts[row % len(self._starts)])
        name = " ".join((table.read(row, "name", as_text) or "").split())[:LONGEST_NAME]
        count = table.read(row, "count", partial(as_whole, least=0, most=MAX_VEHICLES))
        if name and count in (None, 1):
            return [replace(vehicle, name=name)]
        numbers = range(1 if count is None else count)
        return [replace(vehicle, name=f"{name} {i + 1}" if name else str(first_number + i)) for i in numbers]

    def _vehicle(self, table: Table, row: int, start: Depot) -> Vehicle:
        def header(column: str) -> str:
            return table.header_of(column) if column in table.position else ""

        def read(column: str, parser: Callable[[str], Callable[[Cell, Table], Value]]) -> Value | None:
            if column in table.position and table.rows[row][table.position[column]] != "":
                return table.read(row, column, parser(header(column)))
            return self._options.read("break_" if column == "break" else column, parser(""))

        shift = self._shift(table, row) or start.hours
        capacity, volume = read("capacity", self._weight.parser), read("volume", self._volume.parser)
        costs = {name: read(f"cost_{name}", lambda _: as_cost) for name in Costs._fields}
        return Vehicle(
            name="",
            start=start.position,
            end=self._end(table, row, start.position),
            shift=shift,
            driving=self._driving(table, row),
            capacity=math.inf if capacity is None else capacity,
            volume=math.inf if volume is None else volume,
            rest=read("break", lambda _: partial(as_break, anchors=anchors_of([shift], self._usual_start))),
            reload_s=read("reload", lambda header: partial(as_stay_s, header=header)),
            costs=Costs(**{name: cost for name, cost in costs.items() if cost is not None}),
        )

    def _shift(self, table: Table, row: int) -> Window | None:
        own = WindowColumns(table, "shift", self._midnight).shift(row)
        return own or self._options.read(
            "shift", lambda cell, _: shift_of(as_ends(cell) or (None, None), self._midnight)
        )

    def _end(self, table: Table, row: int, start: LatLon) -> LatLon | None:
        if own := self._place(table, row, "end", lambda place, reader: [self._depots.end(place, reader)]):
            return own[0]
        return self._depots.end(self._options.end) if self._options.end else start

    def _place(
        self, table: Table, row: int, column: str, find: Callable[[LatLon | str, PositionReader], Value]
    ) -> Value | None:
        """Read `start` or `end`, which may be given by latitude and longitude."""
        shared = self._depots.reader
        reader = replace(shared, datum=reader_for(table, row, shared.datum).datum)
        if all(table.read(row, f"{column}_{axis}", as_text) for axis in ("lat", "lon")):
            position = position_in(table, row, column, reader)
            return table.read(row, f"{column}_lat", lambda *_: find(position, PositionReader("wgs84")))
        return table.read(row, column, lambda cell, _: find(as_text(cell, table), reader))

    def _driving(self, table: Table, row: int) -> Driving:
        """A row that names its kind of vehicle has that kind's size, and not the options'."""
        options, kind = self._options, table.read(row, "vehicle", as_text)
        sizes = {} if kind else dict(options.sizes)
        for name in SIZES:
            sizes[name] = table.read(row, name, lambda cell, _: cell) or sizes.get(name)
        avoid = table.read(row, "avoid", as_text)
        avoided = (
            options.several("avoid") if avoid is None else re.findall(r"\w+", avoid) * (not is_nothing(avoid))
        )
        try:
            return Driving.of(kind or options.vehicle, avoided, **sizes)
        except InputError as error:
            if table is _NO_SHEET:
                raise
            raise InputError(f"Line {table.lines[row]}: {error}") from None


def _names(count: int, named: Sequence[str]) -> list[str]:
    """Return the numbers from 1, with the `named` in place of the first numbers that are not among them."""
    numbers = [str(number) for number in range(1, count + 1)]
    by_key = {name.casefold(): name for name in reversed(named)}
    others = [
        name for name in dict.fromkeys(by_key[each.casefold()] for each in named) if name not in numbers
    ]
    free = [index for index, number in enumerate(numbers) if number not in by_key]
    for index, name in zip(free, sorted(others[: len(free)], key=_naturally), strict=False):
        numbers[index] = name
    return numbers


def _naturally(name: str) -> str:
    """Return a key that sorts Van 2 before Van 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(12), name.casefold())
