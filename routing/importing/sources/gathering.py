"""From OpenStreetMap's nodes, relations and ways to a `RawRoads`, whichever format they came in."""

from collections.abc import Callable, Sequence

from routing.importing.addresses import HOUSE_ROLES, INTERPOLATION, STREET_RELATIONS, Addresses
from routing.importing.points import is_mark
from routing.importing.raw import OSM_ATTRIBUTION, RawPoint, RawRestriction, RawRoads, RawWay, Tags
from routing.importing.scenery import Course, is_multipolygon, properties_by_shape, scenery_of
from routing.importing.sources.ferries import Ferries
from routing.importing.tags import CAR_TRAIN, CROSSING_ROUTES, is_restriction, road_of
from routing.roads.network import NO_ID

Member = tuple[str, int, str]
"""`n`, `w` or `r`, the id, and the role."""


class Gatherer:
    """Give it the nodes, then the relations, which say which ways are needed, and then the ways."""

    def __init__(self) -> None:
        self._raw = RawRoads(attribution=OSM_ATTRIBUTION)
        self._ferries = Ferries()
        self._level_crossings: set[int] = set()
        self._multipolygons: list[tuple[Tags, list[int]]] = []
        self._outlines: dict[int, Course] = {}
        self._addresses = Addresses()

    def add_node(self, number: int, tags: Tags, *, lat: float, lon: float) -> None:
        if is_mark(tags):
            self._raw.points.append(RawPoint(id=number, tags=tags, lat=lat, lon=lon))
        if tags.get("railway") == "level_crossing":
            self._level_crossings.add(number)
        self._addresses.add_node(number, tags, lat=lat, lon=lon)
        self._raw.scenery += scenery_of(tags, [([lon], [lat])])

    def add_relation(self, tags: Tags, members: Sequence[Member]) -> None:
        def having(kind: str, *roles: str) -> list[int]:
            return [number for own, number, role in members if own == kind and role in roles]

        if is_restriction(tags):
            restriction = RawRestriction(
                tags=tags,
                from_ways=having("w", "from"),
                via_points=having("n", "via"),
                via_ways=having("w", "via"),
                to_ways=having("w", "to"),
            )
            self._raw.restrictions.append(restriction)
        elif tags.get("route") in CROSSING_ROUTES:
            self._ferries.add_route(tags, having("w", "", "forward", "backward", "route"))
        elif tags.get("type") in STREET_RELATIONS:
            houses = having("n", *HOUSE_ROLES), having("w", *HOUSE_ROLES)
            self._raw.scenery += self._addresses.add_street(tags, *houses)
        elif is_multipolygon(tags):
            outline = list(dict.fromkeys(having("w", "outer", "inner", "")))
            self._multipolygons.append((tags, outline))
            self._outlines.update(dict.fromkeys(outline, ((), ())))

    def add_way(self, number: int, tags: Tags, points: Callable[[], tuple[Sequence[int], Course]]) -> None:
        """`points` is called only for a way that is needed: most of an extract is not."""
        tags = self._addresses.with_street(number, self._ferries.tags_of(number, tags))
        road = road_of(tags)
        if isinstance(road, str):
            self._raw.dropped[road] += 1
            if number not in self._outlines and INTERPOLATION not in tags and not properties_by_shape(tags):
                return
        ids, course = points()
        if tags.get("route") == CAR_TRAIN:  # no car boards where a road crosses the line
            ids = [NO_ID if node in self._level_crossings else node for node in ids]
        if not isinstance(road, str):
            self._raw.ways.append(RawWay(id=number, tags=tags, point_ids=ids, lon=course[0], lat=course[1]))
        if number in self._outlines:
            self._outlines[number] = course
        self._raw.scenery += scenery_of(tags, [course])
        if INTERPOLATION in tags:
            self._raw.scenery += self._addresses.lines_of_numbers(tags, ids, course)

    def finish(self) -> RawRoads:
        self._ferries.share_durations(self._raw.ways)
        for tags, ways in self._multipolygons:
            self._raw.scenery += scenery_of(tags, (self._outlines[way] for way in ways))
        return self._raw
