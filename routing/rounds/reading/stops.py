"""The rows of a sheet of stops, as clients and depots."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

from routing.batch.columns import position_in, reader_for
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.rounds.day import MAX_CLIENTS, Client
from routing.rounds.reading.amounts import (
    VOLUME_UNITS,
    WEIGHT_UNITS,
    Measure,
    as_priority,
    as_stay_s,
    as_whole,
    is_nothing,
)
from routing.rounds.reading.choosing import day_in
from routing.rounds.reading.columns import WINDOW_COLUMNS
from routing.rounds.reading.depots import Depot, on_the_network
from routing.rounds.reading.hours import WindowColumns
from routing.tables.cells import as_flag, as_number, as_text
from routing.tables.table import Cell, Table, Value
from routing.trips.itinerary import LONGEST_NAME
from routing.trips.windows import Window

_DEPOT_WORDS = "depot|dépôt|warehouse|lager|仓库|总仓|配送中心|车场"
_DEPOT_KIND = re.compile(rf"{_DEPOT_WORDS}|start|base|hub|起点", re.IGNORECASE)
_PICKUP_KIND = re.compile(r"pick[ -]?up|collect(?:ion)?|return|abholung|取货|揽收|回收", re.IGNORECASE)
_DEPOT_NAME = re.compile(rf"(?:(?:the|main) )?(?:{_DEPOT_WORDS})[ _-]?(?:\d+|[a-z])?", re.IGNORECASE)


class StopRows:
    """Reads the rows of a sheet of stops, in which each has been given one visit by `one_visit_each`."""

    def __init__(self, table: Table, reader: PositionReader, midnight: datetime) -> None:
        self.table, self._reader = table, reader
        self._by_place = table.without(["place_lat", "place_lon"])
        self._windows = WindowColumns(table, "window", midnight)
        self.weight = Measure(WEIGHT_UNITS).counted_as_in(self._header("load"), self._header("pickup"))
        self.volume = Measure(VOLUME_UNITS).counted_as_in(self._header("volume"))

    def name(self, row: int) -> str:
        """Return what the sheet calls the row: its name, or else its place, or else its line."""
        name = self.text(row, "name") or self.text(row, "place") or f"Line {self.table.lines[row]}"
        return name[:LONGEST_NAME]

    def text(self, row: int, column: str) -> str:
        return " ".join((self.table.read(row, column, as_text) or "").split())

    def is_depot(self, row: int, named: Collection[str]) -> bool:
        """Whether its kind or its name says so, or its name in lower case is among the `named`."""
        name = self.text(row, "name")
        if name.casefold() in named:
            return True
        kind = self.text(row, "kind")
        return bool(_DEPOT_KIND.fullmatch(kind) if kind else _DEPOT_NAME.fullmatch(name))

    def position(self, row: int) -> tuple[LatLon, list[Notice]]:
        """Return where the row is, and what its name was taken to be. Coordinates come before a place."""
        table = self.table
        table.check_width(row)
        own = replace(self._reader, datum=reader_for(table, row, self._reader.datum).datum, named=[])
        if self.text(row, "place") and not (self.text(row, "place_lat") or self.text(row, "place_lon")):
            table = self._by_place
        return position_in(table, row, "place", own), own.named

    def _window(self, row: int, anchors: Sequence[datetime]) -> Window:
        windows = (self._windows.window(row, anchors, number) for number in visit_numbers(self.table))
        return next(filter(None, windows), Window())

    def depot(self, row: int, network: Network) -> Depot:
        position, named = self.position(row)
        self._reader.named += named
        hours = (self._windows.shift(row, number) for number in visit_numbers(self.table))
        try:
            on_the_network(network, position)
        except InputError as error:
            raise InputError(f"Line {self.table.lines[row]}, a depot: {error}") from None
        return Depot(self.name(row), position, next(filter(None, hours), Window()))

    def client(self, row: int, anchors: Sequence[datetime], service_s: float) -> Client:
        """Return the row's client, with a fault if it cannot be read. `anchors` are the shifts'."""
        position = None
        try:
            position, named = self.position(row)
            return self._client(row, position, named, anchors, service_s)
        except InputError as error:
            return Client(name=self.name(row), row=row, position=position, fault=str(error))

    def vehicle(self, row: int) -> str | None:
        return self.text(row, "vehicle")[:LONGEST_NAME] or None

    def _client(
        self, row: int, position: LatLon, named: list[Notice], anchors: Sequence[datetime], service_s: float
    ) -> Client:
        def read(column: str, parse: Callable[[Cell, Table], Value]) -> Value | None:
            return self.table.read(row, column, parse)

        def amount(column: str, measure: Measure) -> float:
            given = read(column, measure.parser(self._header(column)))
            return given or 0

        day_in(self.table, row, anchors[0].date())  # a row whose date cannot be read may be another day's
        vehicle = self.vehicle(row)
        order = read("order", as_number) if vehicle or self._is_one_round else None
        own_service_s = read("service", partial(as_stay_s, header=self._header("service")))
        load = amount("load", self.weight)
        pickup = amount("pickup", self.weight)
        if _PICKUP_KIND.fullmatch(self.text(row, "kind")) and not pickup:
            load, pickup = 0, load
        return Client(
            name=self.name(row),
            row=row,
            position=position,
            window=self._window(row, anchors),
            service_s=service_s if own_service_s is None else own_service_s,
            load=load,
            volume=amount("volume", self.volume),
            pickup=pickup,
            priority=read("priority", as_priority) or 0,
            vehicle=vehicle,
            order=order,
            trip=read("trip", partial(as_whole, least=1, most=MAX_CLIENTS)) or 1 if order is not None else 1,
            is_tied=bool(read("tied", as_flag)) and order is not None,
            notes=read("notes", as_text) or "",
            warnings=tuple(named),
        )

    @property
    def _is_one_round(self) -> bool:
        """An order with no column of vehicles is that of the first vehicle."""
        return "vehicle" not in self.table.position

    def _header(self, column: str) -> str:
        return self.table.header_of(column) if column in self.table.position else ""


def visit_numbers(table: Table) -> list[str]:
    """Return what follows `opens` in the name of each visit's column: nothing, `#1`, `#2` and so on."""
    parts = (name.partition("#") for name in table.position)
    numbers = {mark + number for name, mark, number in parts if name in WINDOW_COLUMNS}
    return sorted(numbers, key=lambda number: int(number[1:] or -1))


def one_visit_each(table: Table) -> Table:
    """Give each visit a row of its own, in which the windows of the place's other visits are blank."""
    visits = [
        [table.position[name + number] for name in WINDOW_COLUMNS if name + number in table.position]
        for number in visit_numbers(table)
    ]
    if len(visits) < 2:
        return table
    rows: list[Sequence[Cell]] = []
    lines: list[int] = []
    for row, line in zip(table.rows, table.lines, strict=True):
        filled = [visit for visit in visits if any(row[i] != "" and not is_nothing(row[i]) for i in visit)]
        for visit in filled or [[]]:
            others = {index for other in filled if other is not visit for index in other}
            rows.append(["" if index in others else cell for index, cell in enumerate(row)])
            lines.append(line)
    return replace(table, rows=rows, lines=lines)
