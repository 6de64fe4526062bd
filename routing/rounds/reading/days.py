"""A whole day, from its sheets and its options."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, time

import numpy as np

from routing.errors import InputError, Notice
from routing.roads.coordinates import PositionReader, great_circle_m
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.rounds.day import MAX_CLIENTS, Client, Day, Vehicle
from routing.rounds.reading.amounts import as_stay_s
from routing.rounds.reading.choosing import day_of, filtered, on_day, read_filters, without_totals
from routing.rounds.reading.columns import STOPS, VEHICLES
from routing.rounds.reading.depots import Depot, Depots
from routing.rounds.reading.hours import anchors_of
from routing.rounds.reading.options import RoundsOptions
from routing.rounds.reading.sheets import Sheet, about, column_notices, read_fleet, read_stops, title_of
from routing.rounds.reading.stops import StopRows, one_visit_each
from routing.rounds.reading.vehicles import MAX_VEHICLES, USUAL_START_HOUR, FleetReader
from routing.tables.cells import as_number
from routing.tables.forms import Form
from routing.tables.table import Table, text_of
from routing.tables.words import letters_of
from routing.traffic.clock import calendar_day, later, seconds_between
from routing.traffic.country import country_of
from routing.traffic.schedule import Schedule, Times
from routing.traffic.store import load_model
from routing.trips.constraints import Constraints
from routing.trips.itinerary import schedule_and_limit
from routing.trips.positions import place_finder

CAUTIOUS_KMH, CAUTIOUS_EXTRA_S = 15, 1800
"""A drive is taken to last no longer than the straight line at this speed, and this much more."""


def read_day(
    network: Network,
    stops: Sheet,
    options: RoundsOptions,
    *,
    fleet: Sheet | None = None,
    depots: Sheet | None = None,
) -> tuple[Day, Table]:
    """Return the day, and the day's rows of the sheet of stops, to which `Client.row` points.

    A row of stops that cannot be read is a client with a fault.

    Raises:
        InputError: An option, a depot, a vehicle or a sheet as a whole is unusable.
    """
    sheets = _DaySheets(options, stops=stops, fleet=fleet, depots=depots)
    midnight = sheets.keep_one_day(network)
    reader = PositionReader.of(options.datum, place_finder(network))
    with about(sheets.titles["stops"]):
        _require_few(len(sheets.tables["stops"].rows) - MAX_VEHICLES)
        rows = StopRows(one_visit_each(sheets.tables["stops"]), reader, midnight)
        named = sheets.depot_names()
        is_depot = [rows.is_depot(row, named) for row in range(len(rows.table.rows))]
        visits = [row for row, flag in enumerate(is_depot) if not flag]
        _require_few(len(visits))
        if not visits:
            raise InputError("It has no stops.")
        depot_rows = [rows.depot(row, network) for row, flag in enumerate(is_depot) if flag]
    if "depots" in sheets.tables:
        with about(sheets.titles["depots"]):
            listed = StopRows(sheets.tables["depots"], reader, midnight)
            depot_rows += [listed.depot(row, network) for row in range(len(listed.table.rows))]

    fleet_reader = FleetReader(
        options, Depots(network, reader, depot_rows), midnight, rows.weight, rows.volume
    )
    if "fleet" in sheets.tables:
        with about(sheets.titles["fleet"]):
            vehicles = fleet_reader.listed(sheets.tables["fleet"])
    else:
        tied_first = sorted(
            visits, key=lambda row: bool(rows.text(row, "order")) and not rows.text(row, "tied")
        )
        vehicles = fleet_reader.alike(
            len(visits), list(dict.fromkeys(filter(None, map(rows.vehicle, tied_first))))
        )

    usual_start = midnight.replace(hour=USUAL_START_HOUR)
    anchors = anchors_of([vehicle.shift for vehicle in vehicles], usual_start)
    service_s = options.read("service", as_stay_s) or 0
    clients, unknown = _with_known_vehicles(
        [rows.client(row, anchors, service_s) for row in visits], vehicles, rows.table
    )
    warnings = (
        *sheets.notices,
        *_unused_depots(depot_rows, vehicles),
        *unknown,
        *dict.fromkeys(reader.named),
        *datum_hints(network, reader.assumed),
    )
    day = Day(
        clients=tuple(clients),
        vehicles=tuple(_with_shift_starts(vehicles, clients, midnight)),
        schedule=_schedule(network, options, midnight),
        warnings=warnings,
    )
    return day, rows.table


class _DaySheets:
    """The sheets that are given, by their kinds: `stops`, `fleet` and `depots`."""

    def __init__(self, options: RoundsOptions, **sheets: Sheet | None) -> None:
        self._options = options
        self.titles = {kind: title_of(sheet, f"The {kind}") for kind, sheet in sheets.items()}
        self.tables: dict[str, Table] = {}
        self.notices: list[Notice] = []
        if sheets["fleet"] is None and options.columns_of(fleet=True):
            raise InputError("A column of the fleet is named, but there is no sheet of vehicles.")
        for kind, sheet in sheets.items():
            if sheet is not None:
                with about(self.titles[kind]):
                    self.tables[kind] = self._read(kind, sheet)

    def keep_one_day(self, network: Network) -> datetime:
        """Drop the rows that are not asked for, and return the day's first midnight."""
        zone = country_of(network).zone
        today = datetime.now(zone).date()
        given = self._options.read("date", lambda cell, _: calendar_day(text_of(cell), today))
        filters = read_filters(self._options.several("only"), list(self.tables.values()))
        day: date | None = None
        for kind, table in self.tables.items():  # the stops come first
            with about(self.titles[kind]):
                table, totals = without_totals(filtered(table, filters))
                day = day or day_of(table, given, today)
                self.tables[kind], others = on_day(table, day)
            form: Form = VEHICLES if kind == "fleet" else STOPS
            quiet = [header for header in table.header if letters_of(header) in filters]
            for notice in (*column_notices(table, form, but=quiet), *totals, *others):
                title = "" if kind == "stops" else f"{self.titles[kind]}: "
                self.notices.append(replace(notice, message=title + notice.message))
        assert day
        return datetime.combine(day, time(), zone)

    def depot_names(self) -> set[str]:
        """Return the places at which vehicles are said to start, in lower case. They may be rows' names."""
        names = [str(place) for place in self._options.several("depot")]
        if (fleet := self.tables.get("fleet")) and "start" in fleet.position:
            names += [text_of(row[fleet.position["start"]]) for row in fleet.rows]
        return {name.strip().casefold() for name in names} - {""}

    def _read(self, kind: str, sheet: Sheet) -> Table:
        if kind == "fleet":
            return read_fleet(sheet, self._options.columns_of(fleet=True))
        table = read_stops(sheet, self._options.columns_of(fleet=False) if kind == "stops" else None)
        if not table.rows:
            raise InputError("It has no rows.")
        if not ("place" in table.position or {"place_lat", "place_lon"} <= table.position.keys()):
            raise InputError(
                f"The table has no column place. {STOPS.advice}", reason="missing_column", name="place"
            )
        return table


def _require_few(stop_count: int) -> None:
    if stop_count > MAX_CLIENTS:
        raise InputError(
            f"It has more than the {MAX_CLIENTS:,} stops that one plan may have. Split it by area or by "
            "depot, or choose some rows with the option only."
        )


def _schedule(network: Network, options: RoundsOptions, midnight: datetime) -> Schedule:
    times = Times(
        depart=midnight,
        confidence=options.read(
            "confidence", lambda cell, table: as_number(text_of(cell).rstrip("%％ "), table)
        ),
        traffic=options.read("traffic", lambda cell, _: load_model(text_of(cell))),
    )
    schedule = schedule_and_limit(network, times, Constraints())[0]
    assert schedule
    return schedule


def _with_known_vehicles(
    clients: Sequence[Client], vehicles: Sequence[Vehicle], table: Table
) -> tuple[list[Client], list[Notice]]:
    """Spell each client's vehicle as the fleet does.

    A tie to a vehicle that does not exist is the row's fault. Today's plan only loses that vehicle's round.
    """
    names = {vehicle.name.casefold(): vehicle.name for vehicle in vehicles}
    checked: list[Client] = []
    gone: dict[str, None] = {}
    for client in clients:
        given = client.vehicle or (vehicles[0].name if client.order is not None else None)
        if given is None or given.casefold() in names:
            checked.append(replace(client, vehicle=given and names[given.casefold()]))
        elif client.tied_to:
            assert client.row is not None
            fault = table.fault(client.row, "vehicle", f"there is no vehicle {given[:60]!r}.")
            checked.append(
                Client(name=client.name, row=client.row, position=client.position, fault=str(fault))
            )
        else:
            gone[given] = None
            checked.append(replace(client, vehicle=None, order=None, trip=1))
    message = (
        f"Today's plan is timed without the vehicles that are not in the fleet: {', '.join(gone)[:200]}."
    )
    return checked, [Notice("unknown_vehicle", message)] * bool(gone)


def _unused_depots(depots: Sequence[Depot], vehicles: Sequence[Vehicle]) -> Iterator[Notice]:
    used = {place for vehicle in vehicles for place in (vehicle.start, vehicle.end)}
    for depot in depots:
        if depot.position not in used:
            yield Notice("unused", f"The row {depot.name!r} is read as a depot, and no vehicle starts there.")


def _with_shift_starts(
    vehicles: Sequence[Vehicle], clients: Sequence[Client], midnight: datetime
) -> Iterator[Vehicle]:
    """Start the shifts that were given no start at the usual hour, or as much earlier as a window needs."""
    timed = [(client.position, client.window.closes) for client in clients]
    lat, lon, closes_s = (
        np.array(
            [
                (place.lat, place.lon, seconds_between(midnight, closes))
                for place, closes in timed
                if place and closes
            ]
        )
        .reshape(-1, 3)
        .T
    )
    for vehicle in vehicles:
        if vehicle.shift.opens:
            yield vehicle
            continue
        start = vehicle.start
        straight_m = great_circle_m(lat1=np.array(start.lat), lon1=np.array(start.lon), lat2=lat, lon2=lon)
        needed_s = np.min(closes_s - straight_m * 3.6 / CAUTIOUS_KMH - CAUTIOUS_EXTRA_S, initial=24 * 3600)
        opens = min(midnight.replace(hour=USUAL_START_HOUR), later(midnight, max(0, needed_s // 900 * 900)))
        if vehicle.shift.closes and vehicle.shift.closes <= opens:
            opens = midnight
        yield replace(vehicle, shift=vehicle.shift._replace(opens=opens))
