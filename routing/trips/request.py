"""What is asked of a trip."""

from collections.abc import Sequence
from dataclasses import dataclass

from routing.roads.coordinates import LatLon


@dataclass(frozen=True)
class TripRequest:
    """From `source` to `destination`, through the `via` points in order."""

    source: LatLon
    destination: LatLon
    via: Sequence[LatLon] = ()

    @classmethod
    def parse(cls, source: str, destination: str, via: Sequence[str] = ()) -> "TripRequest":
        """Read it as people type it. The first malformed point along the trip raises `InputError`."""
        start, *stops, end = map(LatLon.parse, (source, *via, destination))
        return cls(start, end, tuple(stops))
