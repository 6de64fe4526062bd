"""A day as the page holds it and saves it: its sheets, its options, and its plan so far.

Stops are named by their position in the sheet's rows, and vehicles by their names, so that a plan outlives a
change of the date or of the fleet.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Final, Literal, NamedTuple

from routing.errors import InputError
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.rounds.day import Day
from routing.rounds.plan import RELOAD, LeftOut, Order, Plan, Reason, RoundsRemedy
from routing.rounds.reading import OPTION_HELP, RoundsOptions, read_day, read_fleet, read_stops
from routing.rounds.reading.amounts import MAX_AMOUNT, MAX_STAY_S
from routing.rounds.reading.depots import on_the_network
from routing.rounds.reading.hours import shift_of
from routing.rounds.reading.options import FLEET_PREFIX
from routing.rounds.reading.sheets import with_rows
from routing.rounds.reading.stops import StopRows, one_visit_each
from routing.rounds.reading.vehicles import MAX_VEHICLES
from routing.tables.table import MAX_CELLS, Cell, Table
from routing.traffic.clock import moment
from routing.traffic.country import country_of
from routing.trips.positions import place_finder
from routing.trips.windows import window_ends

FORMAT = "dtroute day"
VERSION: Final = 1

SavedOrders = dict[str, list[int]]
"""Each vehicle's rows in turn, and RELOAD."""


@dataclass(frozen=True, kw_only=True)
class SavedSheet:
    """A sheet's cells as they were read, with one visit in each row."""

    header: list[str]
    rows: list[list[Cell]]
    lines: list[int] | None = None
    """Where each row was in its file."""
    separator: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """The headers that the user has chosen for columns."""

    @classmethod
    def of(cls, content: bytes, columns: Mapping[str, str], *, is_fleet: bool = False) -> "SavedSheet":
        table = read_fleet(content, columns) if is_fleet else one_visit_each(read_stops(content, columns))
        return cls(
            header=list(table.header),
            rows=list(map(list, table.rows)),
            lines=list(table.lines),
            separator=table.separator,
            columns=dict(columns),
        )

    def table(self) -> Table:
        """Return the cells, with no column known yet."""
        lines = self.lines or range(2, len(self.rows) + 2)
        if len(lines) != len(self.rows) or len(self.rows) * len(self.header) > MAX_CELLS:
            raise _not_a_day()
        rows = [[*row, *[""] * (len(self.header) - len(row))] for row in self.rows]
        return Table(self.header, {}, rows, lines, self.separator)


@dataclass(frozen=True, kw_only=True)
class SavedLeftOut:
    """Why the last search left a row out."""

    row: int
    reason: Reason
    message: str
    remedies: tuple[RoundsRemedy, ...] = ()


class SheetDepot(NamedTuple):
    """Where vehicles start or end, and the row that says so, if one does."""

    position: LatLon
    row: int | None


@dataclass(frozen=True, eq=False)
class OpenedDay:
    """A saved day once it is read, which translates between its rows and the day's clients."""

    day: Day
    table: Table
    """The day's own rows of the sheet, to which `Client.row` points."""
    rows: list[int]
    """Each client's row in the saved sheet."""
    depots: list[SheetDepot]
    """If there is none, the day's vehicles start at a stand-in, and it cannot be planned."""
    lost_depots: dict[int, str]
    """The rows of depots that are not on the network, with the cause. The day is read without them."""
    options: RoundsOptions

    def orders_of(self, saved: SavedOrders) -> dict[int, Order]:
        """Rows that are no client of this day, and vehicles that it lacks, are passed over."""
        clients = {row: number for number, row in enumerate(self.rows)} | {RELOAD: RELOAD}
        return {
            number: tuple(clients[row] for row in saved[vehicle.name] if row in clients)
            for number, vehicle in enumerate(self.day.vehicles)
            if vehicle.name in saved
        }

    def saved_orders(self, orders: Mapping[int, Order]) -> SavedOrders:
        return {
            self.day.vehicles[vehicle].name: [RELOAD if each == RELOAD else self.rows[each] for each in order]
            for vehicle, order in sorted(orders.items())
        }

    def saved_left_out(self, left_out: Sequence[LeftOut]) -> list[SavedLeftOut]:
        return [
            SavedLeftOut(
                row=self.rows[each.client], reason=each.reason, message=each.message, remedies=each.remedies
            )
            for each in left_out
        ]

    def with_reasons(self, plan: Plan, saved: Sequence[SavedLeftOut]) -> Plan:
        """Give the clients that are merely in no order the reasons that the last search found."""
        known = {each.row: each for each in saved}
        left_out = (
            replace(each, reason=found.reason, message=found.message, remedies=found.remedies)
            if each.reason == "unplanned" and (found := known.get(self.rows[each.client]))
            else each
            for each in plan.left_out
        )
        return replace(plan, left_out=tuple(left_out))


@dataclass(frozen=True, kw_only=True)
class SavedDay:
    """All that the page knows of a day."""

    format: str = FORMAT
    version: Literal[1] = VERSION
    name: str = ""
    network: str = ""
    is_sample: bool = False
    stops: SavedSheet
    fleet: SavedSheet | None = None
    options: dict[str, str] = field(default_factory=dict)
    """By the names of OPTION_HELP."""
    remedies: list[RoundsRemedy] = field(default_factory=list)
    """Changes to the vehicles of `fleet`."""
    orders: SavedOrders | None = None
    """None until the day is planned."""
    left_out: list[SavedLeftOut] = field(default_factory=list)
    locked: list[str] = field(default_factory=list)
    """The vehicles whose orders a new plan keeps."""
    pace: float | None = None
    """The metres that a slower road must save for each second that it adds. None takes the cheapest roads."""

    def rounds_options(self) -> RoundsOptions:
        if unknown := self.options.keys() - OPTION_HELP.keys():
            raise InputError(f"A day has no option {min(unknown)[:40]!r}.")
        of_fleet = self.fleet.columns if self.fleet else {}
        columns = self.stops.columns | {FLEET_PREFIX + name: header for name, header in of_fleet.items()}
        return RoundsOptions.of(self.options | {"columns": columns})

    def depots(self, network: Network) -> tuple[list[SheetDepot], dict[int, str]]:
        """Return the rows that are depots, and for each that is not on the network, why not."""
        options, found, lost = self.rounds_options(), [], {}
        rows = StopRows(
            read_stops(self.stops.table(), self.stops.columns),
            PositionReader.of(options.datum, place_finder(network)),
            moment("00:00", country_of(network).zone, "day"),
        )
        named = {str(place).strip().casefold() for place in options.several("depot")}
        for row in range(len(self.stops.rows)):
            if rows.is_depot(row, named):
                try:
                    found.append(SheetDepot(on_the_network(network, rows.position(row)[0]), row))
                except InputError as error:
                    lost[row] = str(error)
        return found, lost

    def read(self, network: Network) -> OpenedDay:
        """Read the day as a command would read its sheets, except that its depot may still have to be placed.

        Raises:
            InputError: An option, a vehicle or a sheet as a whole is unusable.
        """
        from routing.demo.example import good_ends, middle_of

        options, whole, (depots, lost) = self.rounds_options(), self.stops.table(), self.depots(network)
        table = with_rows(whole, (row for row in range(len(whole.rows)) if row not in lost))
        fleet = read_fleet(self.fleet.table(), self.fleet.columns) if self.fleet else None
        has_depot = depots or options.depot or (fleet and fleet.position.keys() & {"start", "start_lat"})
        stand_in: dict[str, Any] = {} if has_depot else {"depot": middle_of(network, good_ends(network)[0])}
        day, own = read_day(network, table, replace(options, **stand_in), fleet=fleet)
        for remedy in self.remedies:
            day = _with_vehicles_changed(day, remedy)
        places = {place: None for each in day.vehicles for place in (each.start, each.end) if place}
        rows = dict(depots)
        used = [SheetDepot(place, rows.get(place)) for place in places] if has_depot else []
        return OpenedDay(day, own, _rows_of(day, own, whole), used, {} if options.depot else lost, options)


def _with_vehicles_changed(day: Day, remedy: RoundsRemedy) -> Day:
    """Apply a remedy that comes from a file or a request, and so may be any."""
    from routing.rounds.left_out import with_remedy  # it loads PyVRP

    if len(day.vehicles) + remedy.more_vehicles > MAX_VEHICLES:
        raise InputError(f"A day may have {MAX_VEHICLES} vehicles.")
    amounts = (remedy.capacity, MAX_AMOUNT), (remedy.volume, MAX_AMOUNT), (remedy.reload_s, MAX_STAY_S)
    if not all(0 <= (amount or 0) <= most for amount, most in amounts):
        raise _not_a_day()
    if remedy.shift and not shift_of(window_ends(remedy.shift), day.schedule.depart).opens:
        raise _not_a_day()
    return with_remedy(day, 0, replace(remedy, window=None, untie=False))


def require_saved_day(document: object) -> None:
    """Refuse a document that is no saved day, or that a newer release wrote."""
    known = document if isinstance(document, dict) else {}
    if known.get("format") != FORMAT or not isinstance(version := known.get("version"), int):
        raise _not_a_day()
    if version > VERSION:
        raise InputError("This day was saved by a newer dtroute: upgrade to open it.", reason="newer_day")


def _not_a_day() -> InputError:
    return InputError("This is not a day that dtroute saved.", reason="not_a_day")


def _rows_of(day: Day, own: Table, whole: Table) -> list[int]:
    """Find each client's row by its line. The visits of one line have it in common, and keep their order."""
    by_line = defaultdict(list)
    for row, line in enumerate(whole.lines):
        by_line[line].append(row)
    rows = [by_line[line].pop(0) if len(by_line[line]) > 1 else by_line[line][0] for line in own.lines]
    return [rows[client.row or 0] for client in day.clients]
