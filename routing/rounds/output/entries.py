"""A round's timetable, with what every form of it shows beside each entry."""

from collections.abc import Iterable
from typing import NamedTuple

from routing.errors import Notice
from routing.roads.coordinates import LatLon
from routing.rounds.day import Client, Vehicle
from routing.rounds.plan import Plan, Round, RoundStop

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#332288", "#e69f00", "#882255", "#56b4e9")
"""Six of Okabe and Ito's palette and two of Paul Tol's, both made for colour-blind eyes."""


class Entry(NamedTuple):
    """A stop, a reload, a break or the end of a round."""

    stop: RoundStop
    position: LatLon
    trip: int
    """Which of the vehicle's loads it is in, from 1. A reload begins the next."""
    client: Client | None = None
    order: int | None = None
    """A client's number in the round, from 1."""

    @property
    def name(self) -> str:
        return self.client.name if self.client else self.stop.name


def entries_of(plan: Plan, driven: Round) -> list[Entry]:
    """Return an entry for each of the round's timetable."""
    entries, trip, order = [], 1, 0
    for stop, waypoint in zip(driven.timetable, driven.trip.waypoints[1:], strict=True):
        trip += stop.kind == "reload"
        if stop.client is None:
            entries.append(Entry(stop, waypoint.asked, trip))
        else:
            client, order = plan.day.clients[stop.client], order + 1
            entries.append(Entry(stop, client.position or waypoint.asked, trip, client, order))
    return entries


def depots_of(vehicles: Iterable[Vehicle]) -> list[LatLon]:
    """Return the places where these vehicles start or end, each once."""
    return list(dict.fromkeys(end for each in vehicles for end in (each.start, each.end) if end))


def rough_places(client: Client) -> list[Notice]:
    """Return the warnings that the map has only the street or the like of a client's address."""
    return [notice for notice in client.warnings if notice.code == "rough_place"]


def colour_of(plan: Plan, driven: Round) -> str:
    """Return a round's colour. A vehicle keeps its own from plan to plan, if there are enough for all."""
    fleet = plan.day.vehicles
    vehicles = fleet if len(fleet) <= len(COLOURS) else [each.vehicle for each in plan.rounds]
    return COLOURS[[each.name for each in vehicles].index(driven.vehicle.name) % len(COLOURS)]
