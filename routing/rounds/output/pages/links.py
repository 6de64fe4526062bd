"""The links and QR codes that hand a round's stops to a phone's maps app."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import segno

from routing.output.apps import APPS, apps_at, link_through
from routing.roads.coordinates import LatLon
from routing.rounds.output.entries import Entry

_OFFERED_APPS = 2


class Part(NamedTuple):
    """Consecutive entries of a round, of which one link holds all."""

    entries: Sequence[Entry]
    link: str

    @property
    def qr_code(self) -> str:
        """A PNG as a data address, as an SVG is larger. Any mask is valid, and to try all eight is slow."""
        return segno.make_qr(self.link, mask=2).png_data_uri(scale=4)


def phone_apps(position: LatLon) -> list[str]:
    """Return the names of the apps that drivers there are likeliest to have."""
    return [name for name in apps_at(position) if not name.endswith("_site")][:_OFFERED_APPS]


def parts_of(app: str, start: LatLon, entries: Sequence[Entry]) -> list[Part]:
    """Cut a round into as few links as the app allows, of even length. Each starts where the last ended."""
    driven_to = [entry for entry in entries if entry.client or entry.stop.distance_m]
    positions = [start, *(entry.position for entry in driven_to)]
    count = -(-len(driven_to) // (APPS[app].most_via + 1))
    cuts = [len(driven_to) * part // count for part in range(count + 1)]
    return [
        Part(driven_to[first:stop], link_through(APPS[app], positions[first : stop + 1]))
        for first, stop in pairwise(cuts)
    ]


def links_to(apps: Sequence[str], start: LatLon, end: LatLon) -> dict[str, str]:
    """Return each app's link for one leg."""
    return {app: link_through(APPS[app], (start, end)) for app in apps}
