"""The trips that a table asks for."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from typing import NamedTuple
from zoneinfo import ZoneInfo

from routing.batch.columns import (
    CLOCKS,
    LIMIT_UNITS,
    STOP_UNITS,
    position_in,
    reader_for,
    stop_column,
    via_in,
    via_points,
)
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.datums import Datum
from routing.roads.network import Network
from routing.tables.cells import as_seconds, as_text
from routing.tables.table import Cell, Table, text_of
from routing.traffic.clock import When, moment
from routing.traffic.country import country_of
from routing.traffic.schedule import Schedule, Times
from routing.trips.positions import place_finder
from routing.trips.request import TripRequest


class Order(NamedTuple):
    """One trip to plan."""

    source: LatLon
    destination: LatLon
    limit_s: float | None
    """None too where the departure is still to be worked back."""
    schedule: Schedule | None = None
    with_stops: TripRequest | None = None
    """The whole trip, if it has via points."""
    assumed: tuple[LatLon, ...] = ()
    """Those of its positions whose datum nobody stated."""
    named: tuple[Notice, ...] = ()
    """What the names among them were taken to be."""

    def request(self) -> TripRequest:
        times = Times(limit_s=self.limit_s)
        if when := self.schedule:
            depart, arrive = (None, when.arrive) if when.is_worked_back else (when.depart, None)
            times = replace(
                times, depart=depart, arrive=arrive, confidence=when.confidence, traffic=when.model
            )
        return self.with_stops or TripRequest(self.source, self.destination, times=times)


def _as_moment(
    cell: Cell, _table: Table, zone: ZoneInfo, column: str, now: datetime | None, after: datetime | None
) -> datetime:
    hint = f" If the column is not the time of {CLOCKS[column]}, give it another name."
    if not isinstance(cell, str) or re.fullmatch(r"\d+(?:[.,]\d+)?", cell):
        raise InputError(
            f"{text_of(cell)[:60]} is a bare number: format the cell as a date and time.{hint}",
            reason="bare_time",
            text=text_of(cell)[:60],
        )
    try:
        return moment(cell, zone, CLOCKS[column], now=now, after=after)
    except InputError as error:
        raise InputError(f"t{str(error)[1:]}{'' if ':' in cell else hint}") from None


def orders_of(
    table: Table, network: Network, defaults: Times | None = None, *, datum: Datum | None = None
) -> list[Order | InputError]:
    """Return each row's trip, or what is wrong with the row.

    Raises:
        InputError: The defaults are unusable.
    """
    defaults, now = defaults or Times(), datetime.now(UTC)
    country = country_of(network) if defaults.is_timed or CLOCKS.keys() & table.position else None
    if country and defaults.is_timed:
        defaults.schedule(country, now)
    limit = next((name for name in LIMIT_UNITS if name in table.position), "limit")
    as_limit_s = partial(as_seconds, unit=LIMIT_UNITS[limit], subject="time limit")
    stop_by_point = {point: stop_column(table, point) for point in via_points(table)}

    find = place_finder(network)

    def order_of(row: int) -> Order:
        table.check_width(row)
        reader = reader_for(table, row, datum, find)
        ends = position_in(table, row, "from", reader), position_in(table, row, "to", reader)
        limit_s = table.read(row, limit, as_limit_s)
        via, stops_s = _stops(table, row, stop_by_point, reader)
        if country is None:
            times = Times(limit_s=defaults.limit_s if limit_s is None else limit_s)
        else:
            times = _times(table, row, limit_s, defaults, country.zone, now)
        try:
            with_stops = TripRequest(*ends, via, stops_s, times) if via else None
            schedule = times.schedule(country, now) if country and times.is_timed else None
        except InputError as error:
            raise InputError(f"Line {table.lines[row]}: t{str(error)[1:]}") from None
        limit_s = times.limit_s
        if schedule:
            limit_s = None if schedule.is_worked_back else schedule.limit_s
        return Order(*ends, limit_s, schedule, with_stops, tuple(reader.assumed), tuple(reader.named))

    orders: list[Order | InputError] = []
    for row in range(len(table.rows)):
        try:
            orders.append(order_of(row))
        except InputError as error:
            orders.append(error)
    return orders


def _stops(
    table: Table, row: int, stop_by_point: dict[str, str | None], reader: PositionReader
) -> tuple[tuple[LatLon, ...], tuple[float, ...]]:
    """Return the row's via points, and how long the car stands at each."""
    via: list[LatLon] = []
    stops_s: list[float] = []
    for point, column in stop_by_point.items():
        positions, stop_s = via_in(table, row, point, reader), None
        if column:
            unit = STOP_UNITS[column.partition("#")[0]]
            stop_s = table.read(row, column, partial(as_seconds, unit=unit, subject="stop's duration"))
        via += positions
        stops_s += [stop_s or 0] * len(positions)
    return tuple(via), tuple(stops_s)


def _times(
    table: Table, row: int, limit_s: float | None, defaults: Times, zone: ZoneInfo, now: datetime
) -> Times:
    """The defaults fill in the departure, the arrival and the limit, in that order, until two are known."""
    depart = moment_in(table, row, "depart", zone, now=now)
    follows_from_row = limit_s is not None and table.read(row, "arrive", as_text) is not None
    if depart is None and defaults.depart is not None and not follows_from_row:
        depart = moment(defaults.depart, zone, "departure", now=now)
    arrive: When | None = moment_in(table, row, "arrive", zone, now=now, after=depart)
    if arrive is None and (depart is None or limit_s is None):
        arrive = defaults.arrive
    if limit_s is None and (depart is None or arrive is None):
        limit_s = defaults.limit_s
    return replace(defaults, depart=depart, arrive=arrive, limit_s=limit_s)


def moment_in(
    table: Table,
    row: int,
    column: str,
    zone: ZoneInfo,
    *,
    now: datetime | None = None,
    after: datetime | None = None,
) -> datetime | None:
    """Read the row's `depart` or `arrive`, if it has one. An arrival counts from the departure, `after`.

    Raises:
        InputError: It names the line, the column and the cause.
    """
    return table.read(row, column, partial(_as_moment, zone=zone, column=column, now=now, after=after))
