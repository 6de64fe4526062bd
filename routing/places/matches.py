"""What a search finds."""

from dataclasses import dataclass
from typing import Literal

from routing.roads.coordinates import LatLon


@dataclass(frozen=True, kw_only=True)
class Match:
    """A place that a search may mean. `swapped` is coordinates that fit the network only when swapped.

    `gcj02` and `bd09` are coordinates that were converted from that datum.
    """

    kind: Literal["road", "town", "place", "address", "coordinates", "swapped", "gcj02", "bd09"]
    name: str
    position: LatLon
    category: str | None = None
    """What sort of town or place it is, in the map's words: `village`, `ferry_terminal`."""
    alias: str | None = None
    """The other name by which it was found."""
    town: str | None = None
    length_m: float | None = None
    is_similar: bool = False
    """Its name only resembles what was typed, so it may be another place."""
    is_sure: bool = True
    """It is close enough to what was typed to be taken unseen."""
    missing_number: str | None = None
    """The house number that was asked for and that the map lacks. Such a match is rough."""
    within_m: float | None = None
    """How far from the position of a rough match the house may be."""
    unread: tuple[str, ...] = ()
    """The parts of the address that the map does not know, and that were passed over."""
    unknown_town: str | None = None
    """The one of them that seems to be the town, if nothing else says which town is meant."""

    def __str__(self) -> str:
        what = (self.category or self.kind).replace("_", " ")
        return f"{self.name}{f', {self.town}' if self.town else ''} ({what} at {self.position})"
