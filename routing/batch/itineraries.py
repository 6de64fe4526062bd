"""The itineraries that the rows of a table ask for."""

from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from zoneinfo import ZoneInfo

from routing.batch.columns import (
    LIMIT_UNITS,
    STOP_UNITS,
    position_in,
    reader_for,
    stop_column,
    via_in,
    via_points,
    window_column,
)
from routing.batch.moments import CLOCKS, moment_in, zone_of
from routing.errors import InputError
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.datums import Datum
from routing.roads.network import Network
from routing.tables.cells import as_seconds, as_text
from routing.tables.table import Table, text_of
from routing.traffic.country import country_of
from routing.traffic.schedule import Times
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.positions import place_finder
from routing.trips.windows import GivenWindow, read_window, window_ends


def itineraries_of(
    table: Table,
    network: Network,
    defaults: Times | None = None,
    constraints: Constraints | None = None,
    *,
    datum: Datum | None = None,
) -> list[Itinerary | InputError]:
    """Return each row's itinerary, or what is wrong with the row.

    Raises:
        InputError: The defaults are unusable.
    """
    defaults, now = defaults or Times(), datetime.now(UTC)
    country = country_of(network) if defaults.is_timed or CLOCKS.keys() & table.position else None
    if country and defaults.is_timed:
        defaults.schedule(country, now)
    limit = next((name for name in LIMIT_UNITS if name in table.position), "limit")
    as_limit_s = partial(as_seconds, unit=LIMIT_UNITS[limit], subject="time limit")
    via_columns = [
        (point, stop_column(table, point), window_column(table, point)) for point in via_points(table)
    ]
    find = place_finder(network)

    def itinerary_of(row: int) -> Itinerary:
        table.check_width(row)
        reader = reader_for(table, row, datum, find)
        start, end = position_in(table, row, "from", reader), position_in(table, row, "to", reader)
        limit_s = table.read(row, limit, as_limit_s)
        if country is None:
            times = Times(limit_s=defaults.limit_s if limit_s is None else limit_s)
        else:
            times = _times(table, row, limit_s, defaults, country.zone, now)
        stops = [stop for columns in via_columns for stop in _via_stops(table, row, reader, times, *columns)]
        via, stops_s, windows = zip(*stops, strict=True) if stops else ((), (), ())
        try:
            return Itinerary.of(
                network,
                (start, *via, end),
                times,
                constraints,
                stops_s=stops_s,
                windows=windows,
                reader=reader,
                now=now,
            )
        except InputError as error:
            raise InputError(f"Line {table.lines[row]}: {str(error)[0].lower()}{str(error)[1:]}") from None

    itineraries: list[Itinerary | InputError] = []
    for row in range(len(table.rows)):
        try:
            itineraries.append(itinerary_of(row))
        except InputError as error:
            itineraries.append(error)
    return itineraries


def _via_stops(
    table: Table,
    row: int,
    reader: PositionReader,
    times: Times,
    point: str,
    stop: str | None,
    window: str | None,
) -> list[tuple[LatLon, float, GivenWindow]]:
    """Return the via points in one cell, each with how long the vehicle stands there and its window."""
    positions, stop_s, ends = via_in(table, row, point, reader), None, None
    if stop:
        unit = STOP_UNITS[stop.partition("#")[0]]
        stop_s = table.read(row, stop, partial(as_seconds, unit=unit, subject="stop's duration"))
    if window and (ends := _window(table, row, window, times)) and not positions:
        raise table.fault(row, window, "the row has no via point for this window.")
    return [(position, stop_s or 0, ends) for position in positions]


def _window(table: Table, row: int, column: str, times: Times) -> GivenWindow:
    """Return a window's ends: as text, or as moments where the table gives them a zone of their own."""
    anchor = times.depart or times.arrive
    if isinstance(anchor, datetime) and isinstance(local := anchor.tzinfo, ZoneInfo):
        there = anchor.astimezone(zone_of(table, row, column, local))
        if there.tzinfo is not local:
            read = partial(read_window, anchor=there, is_arrival=not times.depart)
            return table.read(row, column, lambda cell, _: read(text_of(cell)))
    return table.read(row, column, lambda cell, _: window_ends(text_of(cell)))


def _times(
    table: Table, row: int, limit_s: float | None, defaults: Times, zone: ZoneInfo, now: datetime
) -> Times:
    """Return a row's times. The defaults fill in departure, arrival and limit, until two are known."""
    follows_from_row = limit_s is not None and table.read(row, "arrive", as_text) is not None
    depart = moment_in(
        table, row, "depart", zone, now=now, default=None if follows_from_row else defaults.depart
    )
    default = defaults.arrive if depart is None or limit_s is None else None
    arrive = moment_in(table, row, "arrive", zone, now=now, after=depart, default=default)
    if limit_s is None and (depart is None or arrive is None):
        limit_s = defaults.limit_s
    return replace(defaults, depart=depart, arrive=arrive, limit_s=limit_s)
