"""Tables with a fixed vocabulary of their own, TIGER's and pgRouting's, as OpenStreetMap tags."""

import math
from collections.abc import Sequence

TIGER_TAGS = {
    "S1100": {"highway": "motorway", "oneway": "no"},
    "S1200": {"highway": "primary"},
    "S1400": {"highway": "residential"},
    "S1500": {"highway": "track"},
    "S1630": {"highway": "motorway_link", "oneway": "no"},
    "S1640": {"highway": "unclassified"},
    "S1710": {"highway": "footway"},
    "S1720": {"highway": "steps"},
    "S1730": {"highway": "service", "service": "alley"},
    "S1740": {"highway": "service", "access": "private"},
    "S1750": {"highway": "service", "service": "driveway"},
    "S1780": {"highway": "service", "service": "parking_aisle"},
    "S1810": {"highway": "track"},
    "S1820": {"highway": "cycleway"},
    "S1830": {"highway": "bridleway"},
}
"""By MTFCC. The other codes are rivers, railways and boundaries."""

OSM2PGROUTING_CLASSES = dict(
    enumerate(
        (
            *("road", "motorway", "motorway_link", "motorway_junction", "trunk", "trunk_link", "primary"),
            *("primary_link", "secondary", "tertiary", "residential", "living_street", "service", "track"),
            *("pedestrian", "services", "bus_guideway", "path", "cycleway", "footway", "bridleway", "byway"),
            *("steps", "unclassified", "secondary_link", "tertiary_link"),
        ),
        start=100,
    )
)
"""By `tag_id`, in the configuration that comes with it."""
_PROHIBITIVE_COST = 1e6  # as osm2po writes for the wrong way


def translate_tiger(rows: Sequence[dict[str, str]], columns: set[str]) -> list[str]:
    """Fill in what the rows lack, and return notes."""
    if "mtfcc" not in columns or "highway" in columns:
        return []
    for row in rows:
        for key, value in TIGER_TAGS.get(row.get("mtfcc", "").upper(), {}).items():
            if not row.get(key):
                row[key] = value
    return ["Read as TIGER roads, which tell no one-way streets: even freeways and ramps run both ways."]


def translate_pgrouting(rows: Sequence[dict[str, str]], columns: set[str]) -> list[str]:
    """A negative cost closes its direction. The costs may be in any unit, so nothing else is taken."""
    reverse = next((name for name in ("reverse_cost", "reverse_co", "rcost") if name in columns), None)
    if reverse is None:
        return []
    for row in rows:
        forward, backward = _cost(row.get("cost", "")), _cost(row.get(reverse, ""))
        along, against = (_is_open(own, other) for own, other in ((forward, backward), (backward, forward)))
        if along != against:
            row["oneway"] = "yes" if along else "-1"
        row.setdefault("oneway", "no")
        if not (along or against):
            row["access"] = "no"
        if "highway" not in columns and ("tag_id" in row or "osmid" in row):
            code = _cost(row.get("tag_id", ""))
            row["highway"] = OSM2PGROUTING_CLASSES.get(int(code) if math.isfinite(code) else 0, "road")
    return [
        f"Took the one-way streets from the column {reverse}. The costs are not used as lengths or times."
    ]


def _is_open(cost: float, other: float) -> bool:
    return not (cost < 0 or (cost >= _PROHIBITIVE_COST and cost > 10 * other >= 0))


def _cost(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
