"""Ferries and car trains that are mapped as relations, whose ways may have no tags of their own."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from routing.importing import measures
from routing.importing.raw import RawWay, Tags
from routing.importing.tags import CROSSING_ROUTES, Road, road_of
from routing.importing.vehicles import CARS
from routing.roads.coordinates import great_circle_m


class Ferries:
    """Gives the tags of each relation to its ways."""

    def __init__(self) -> None:
        self._routes: list[tuple[Tags, list[int]]] = []
        self._route_of_way: dict[int, Tags] = {}

    def add_route(self, tags: Tags, ways: Iterable[int]) -> None:
        """Where routes share a way, it belongs to the first that takes cars."""
        members = list(dict.fromkeys(ways))
        if _takes_cars(tags):
            self._routes.append((tags, members))
        for way in members:
            if way not in self._route_of_way or not _takes_cars(self._route_of_way[way]):
                self._route_of_way[way] = tags

    def tags_of(self, way: int, own: Tags) -> Tags:
        """Return a way's tags, with those of its route that it lacks. A ramp stays a road."""
        route = self._route_of_way.get(way)
        if route is None or "highway" in own:
            return own
        if not _takes_cars(route) and not own.keys().isdisjoint((*CARS, "duration")):
            return own
        return {**{key: value for key, value in route.items() if key not in ("type", "duration")}, **own}

    def share_durations(self, ways: Sequence[RawWay]) -> None:
        """Share each whole route's duration, by length, among those of its ways that have none."""
        by_id = {way.id: way for way in ways if way.id in self._route_of_way}
        for tags, members in self._routes:
            if (whole_s := measures.seconds(tags.get("duration", ""))) and by_id.keys() >= set(members):
                _share(
                    whole_s,
                    [by_id[way] for way in members if by_id[way].tags.get("route") in CROSSING_ROUTES],
                )


def _takes_cars(tags: Mapping[str, str]) -> bool:
    return isinstance(road_of(tags), Road)


def _share(whole_s: float, parts: list[RawWay]) -> None:
    own_s = [measures.seconds(way.tags.get("duration", "")) for way in parts]
    untimed = [way for way, seconds in zip(parts, own_s, strict=True) if not seconds]
    lengths_m = np.array([_length_m(way) for way in untimed])
    rest_s = whole_s - sum(filter(None, own_s))
    if rest_s > 0 and lengths_m.sum() > 0:  # which it is not if a node is missing
        shares_s = np.diff(np.rint(rest_s * lengths_m.cumsum() / lengths_m.sum()), prepend=0)
        for way, seconds in zip(untimed, shares_s.tolist(), strict=True):
            way.tags = {**way.tags, "duration": f"PT{seconds:.0f}S"}


def _length_m(way: RawWay) -> float:
    lat, lon = np.asarray(way.lat), np.asarray(way.lon)
    return float(great_circle_m(lat1=lat[:-1], lon1=lon[:-1], lat2=lat[1:], lon2=lon[1:]).sum())
