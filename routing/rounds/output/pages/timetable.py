"""The rows of a driver's timetable, in words."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from routing.output.estimates import whole_minutes
from routing.rounds.output.entries import Entry, rough_places
from routing.rounds.output.pages.links import links_to, phone_apps
from routing.rounds.output.pages.wording import Wording
from routing.rounds.plan import Round
from routing.tables.table import Table, text_of

COLUMNS = ("drive", "arrive", "window", "leave", "leave_by", "deliver", "volume", "collect", "on_board")


class Row(NamedTuple):
    """The start of a round, or an entry of its timetable."""

    name: str
    detail: str
    """Where it is or how long a break lasts, and any wait."""
    cells: Mapping[str, str]
    """By their names in COLUMNS."""
    notes: str
    is_depot: bool
    number: int | None = None
    warnings: Sequence[str] = ()
    links: Mapping[str, str] | None = None


def timetable_rows(driven: Round, entries: Sequence[Entry], sheet: Table | None, write: Wording) -> list[Row]:
    """Return a row for the start, and one for each entry."""
    words, position, apps = write.words, driven.vehicle.start, phone_apps(driven.vehicle.start)
    first_road, *roads = (waypoint.road_name for waypoint in driven.trip.waypoints)
    leaving = {"leave": write.clock(driven.leave)}
    rows = [Row(words["start"], first_road, leaving, _loading(entries, 1, write), is_depot=True)]
    for entry, road in zip(entries, roads, strict=True):
        stop, client = entry.stop, entry.client
        details = [write.duration(stop.service_s) if stop.kind == "break" else _address(entry, sheet) or road]
        if whole_minutes(stop.wait_s):
            details.append(words["wait"].format(write.at_least(stop.wait_s)))
        warnings = [words["late"].format(write.at_least(stop.late_s))] if stop.late_s else []
        warnings += [words["rough_place"]] if client and rough_places(client) else []
        rows.append(
            Row(
                client.name if client else words[stop.kind],
                " · ".join(filter(None, details)),
                _cells(driven, entry, write),
                client.notes if client else _loading(entries, entry.trip, write) * (stop.kind == "reload"),
                is_depot=stop.kind == "reload" or (stop.kind == "end" and driven.vehicle.end is not None),
                number=entry.order,
                warnings=warnings,
                links=links_to(apps, position, entry.position) if client or stop.distance_m else None,
            )
        )
        position = entry.position
    return rows


def _cells(driven: Round, entry: Entry, write: Wording) -> dict[str, str]:
    stop, client = entry.stop, entry.client
    clocks = {"arrive": stop.arrive}
    if stop.kind != "end" and stop.leave:
        is_in_time = stop.leave_by and stop.leave_by >= stop.leave
        clocks |= {"leave": stop.leave, "leave_by": stop.leave_by if is_in_time else None}
    cells = {name: write.clock(when) for name, when in clocks.items() if when}
    cells |= {"window": write.window(stop.window), "drive": write.km(stop.distance_m) * bool(stop.distance_m)}
    if client:
        amounts = {"deliver": client.load, "volume": client.volume, "collect": client.pickup}
        cells |= {name: write.amount(amount) for name, amount in amounts.items() if amount}
        cells["on_board"] = write.amount(stop.load) * bool(driven.load)
    return cells


def _loading(entries: Sequence[Entry], trip: int, write: Wording) -> str:
    """Say what to load for a trip, and for which stops."""
    stops = [entry for entry in entries if entry.client and entry.trip == trip]
    clients = [entry.client for entry in stops if entry.client]
    load, volume = sum(each.load for each in clients), sum(each.volume for each in clients)
    amounts = [write.amount(load)] * bool(load)
    amounts += [write.words["with_volume"].format(write.amount(volume))] * bool(volume)
    text = write.words["take"].format(amounts=write.words["comma"].join(amounts), stops=write.span(stops))
    return text if amounts else ""


def _address(entry: Entry, sheet: Table | None) -> str:
    """Return the place as the sheet has it, if that is in words and says more than the stop's name."""
    if not (sheet and "place" in sheet.position and entry.client and entry.client.row is not None):
        return ""
    text = text_of(sheet.rows[entry.client.row][sheet.position["place"]])
    return text if text != entry.name and any(map(str.isalpha, text)) and "://" not in text else ""
