"""Lines and points with attributes, in any coordinate system: what GIS files and graphs have in common."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from routing.importing.points import is_mark
from routing.importing.raw import RawRestriction
from routing.importing.sources.attributes import Row, tags_of

Position = tuple[float, float]


@dataclass(slots=True)
class Line:
    """One feature or edge, which may have several parts."""

    tags: Row
    parts: Sequence[Sequence[Position]]
    nodes: tuple[Hashable, Hashable] | None = None
    """Of a graph's edge: the nodes at its first and last position."""
    heights: Sequence[Sequence[float]] | None = None
    """In metres, for each position of each part."""


@dataclass(kw_only=True)
class Features:
    """What a reader has found, before anything is translated."""

    lines: list[Line] = field(default_factory=list)
    segments: list[tuple[Mapping[str, Any], Sequence[Position]]] = field(default_factory=list)
    """Overture's lines, whose properties are too deep to be tags."""
    marks: list[tuple[Row, Position]] = field(default_factory=list)
    restrictions: list[RawRestriction] = field(default_factory=list)
    crs: str | None = None
    is_directed: bool | None = None
    """Whether a two-way road is two lines. If None, it is in a table of edges that has such a pair."""
    attribution: str = ""
    dropped: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def add(
        self, properties: Mapping[str, Any], parts: Sequence[Any], point: Sequence[float] | None = None
    ) -> None:
        """Take a feature that is lines of x, y and perhaps a height, or a point, or neither."""
        flat = [[(float(at[0]), float(at[1])) for at in part] for part in parts]
        if flat and _is_overture_segment(properties):
            self.segments += [(properties, part) for part in flat]
        elif flat:
            has_heights = all(len(at) > 2 and at[2] is not None for part in parts for at in part)
            heights = [[float(at[2]) for at in part] for part in parts] if has_heights else None
            self.lines.append(Line(tags_of(properties), flat, heights=heights))
        elif point is not None and is_mark(tags := tags_of(properties)):
            self.marks.append((tags, (float(point[0]), float(point[1]))))
        else:
            self.dropped["not a line"] += 1


def _is_overture_segment(properties: Mapping[str, Any]) -> bool:
    if "highway" in properties:
        return False
    if properties.get("subtype") in ("road", "rail", "water"):
        return "class" in properties or "connectors" in properties
    return "class" in properties and ("connectors" in properties or "access_restrictions" in properties)
