"""What a download asks for: the area in tiles, and a few parts for each tile."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Literal

import numpy as np
import shapely

from routing.importing.addresses import INTERPOLATION, STREET_RELATIONS
from routing.importing.clipping import surroundings
from routing.importing.scenery import HOUSE_NUMBER, SCENERY
from routing.importing.tags import CLASS_SPEED_KMH, CROSSING_ROUTES
from routing.networks.download.areas import Area, AreaTooLargeError

MAX_TILES = 64
TILE_KM2 = 2500
MAX_HALVINGS = 4
"""How often in a row a tile is halved when Overpass runs out of time or memory for it."""
MAX_ADDRESSES_KM2 = 2500
"""House numbers come with their buildings, which outweigh all else."""
MAX_OUTLINE_WAYS = 1000
"""An outline comes whole, and that of a great lake or island is larger than any download."""
QUERY_TIMEOUT_S = 180
SETTINGS = f"[out:json][timeout:{QUERY_TIMEOUT_S}]"
ROAD_FILTER = f'["highway"~"^({"|".join(CLASS_SPEED_KMH)})(;|$)"]'
"""By class alone, which leaves access to the builder: osmnx's own filters drop roads that cars may use."""

_NEIGHBOURS_DEG = 0.1
_KM_PER_DEG = 111.2
_OSMNX_MARGIN_KM = 0.51


@dataclass(frozen=True)
class Part:
    """One request."""

    kind: Literal["roads", "rules", "scenery", "addresses"]
    tile: shapely.Polygon
    halvings: int = 0
    """How often a tile was halved to give this one."""

    @property
    def query(self) -> str:
        """The query in Overpass QL. For roads it is only the filter: osmnx writes the rest."""
        return ROAD_FILTER if self.kind == "roads" else _QUERY_BY_KIND[self.kind](_box(self.tile))

    @property
    def is_needed(self) -> bool:
        return self.kind in ("roads", "rules")

    def halves(self) -> list["Part"]:
        """Return this part cut in two across its longer side, or nothing after `MAX_HALVINGS`."""
        if self.halvings == MAX_HALVINGS:
            return []
        west, south, east, north = self.tile.bounds
        if (east - west) * math.cos(math.radians(south)) > north - south:
            boxes = [(left, south, right, north) for left, right in pairwise(np.linspace(west, east, 3))]
        else:
            boxes = [(west, low, east, high) for low, high in pairwise(np.linspace(south, north, 3))]
        tiles = (self.tile.intersection(shapely.box(*box)).convex_hull for box in boxes)
        return [
            replace(self, tile=tile, halvings=self.halvings + 1)
            for tile in tiles
            if isinstance(tile, shapely.Polygon)
        ]


def gets_addresses(outline: shapely.MultiPolygon) -> bool:
    return Area("", outline).size_km2 <= MAX_ADDRESSES_KM2


def parts_of(outline: shapely.MultiPolygon) -> list[Part]:
    """Return the parts, the needed ones first."""
    tiles = tiles_of(outline)
    if len(tiles) > MAX_TILES:
        raise AreaTooLargeError(f"The area is so scattered that it needs over {MAX_TILES} tiles.")
    around = tiles_of(surroundings(outline))
    return [
        *(Part("roads", _off_the_date_line(tile)) for tile in tiles),
        *(Part("rules", tile) for tile in tiles),
        *(Part("scenery", tile) for tile in around),
        *(Part("addresses", tile) for tile in around if gets_addresses(outline)),
    ]


def tiles_of(outline: shapely.MultiPolygon) -> list[shapely.Polygon]:
    """Cover each group of neighbouring pieces with convex tiles, and leave out what lies between groups."""
    pieces = shapely.get_parts(outline)
    tiles = []
    for group in shapely.get_parts(shapely.union_all(shapely.envelope(pieces)).buffer(_NEIGHBOURS_DEG)):
        shape = shapely.union_all(pieces[shapely.intersects(group, pieces)])
        west, south, east, north = shape.bounds
        height_deg = math.sqrt(TILE_KM2) / _KM_PER_DEG
        width_deg = height_deg / math.cos(math.radians(shape.centroid.y))
        if shape.convex_hull.area <= width_deg * height_deg:
            width_deg = height_deg = 360
        for (left, right), (low, high) in product(
            _spans(west, east, width_deg), _spans(south, north, height_deg)
        ):
            tiles.append(shape.intersection(shapely.box(left, low, right, high)).convex_hull)
    return [tile for tile in tiles if isinstance(tile, shapely.Polygon) and tile.area]


def _spans(start: float, end: float, longest: float) -> list[tuple[float, float]]:
    return list(pairwise(np.linspace(start, end, math.ceil((end - start) / longest) + 1).tolist()))


def _off_the_date_line(tile: shapely.Polygon) -> shapely.Polygon:
    """The margin that osmnx adds must not cross longitude 180, or the polygon goes round the world."""
    corners = shapely.get_coordinates(tile)
    last_deg = 180 - _OSMNX_MARGIN_KM / _KM_PER_DEG / math.cos(
        math.radians(min(abs(corners[:, 1]).max(), 89))
    )
    hull = shapely.MultiPoint(corners.clip((-last_deg, -90), (last_deg, 90))).convex_hull
    return hull if isinstance(hull, shapely.Polygon) else hull.buffer(1e-6)


def _box(tile: shapely.Polygon) -> str:
    west, south, east, north = tile.bounds
    return f"({south:.7f},{west:.7f},{north:.7f},{east:.7f})"


def _rules_query(box: str) -> str:
    """Ferries, which may be ways or relations, and turn restrictions."""
    ferries = "".join(
        f'{kind}["route"="{route}"]{box};' for route in CROSSING_ROUTES for kind in ("way", "rel")
    )
    return f'{SETTINGS};({ferries});(._;>;);out qt;rel["type"~"^restriction"]{box};out qt;'


def _scenery_query(box: str) -> str:
    keys = dict.fromkeys(kind.key for kind in SCENERY if kind.key != HOUSE_NUMBER)
    return f"{SETTINGS};({''.join(_selection(key, box) for key in keys)});out qt;>;out skel qt;"


def _addresses_query(box: str) -> str:
    """Houses, lines of house numbers, and the relations that give houses their street."""
    houses = f'{_selection(HOUSE_NUMBER, box)}way["{INTERPOLATION}"]{box};'
    streets = f'rel["type"~"^({"|".join(STREET_RELATIONS)})$"]{box};'
    return f"{SETTINGS};({houses});out qt;>;out skel qt;{streets}out qt;"


def _selection(key: str, box: str) -> str:
    """Return the statements that select what `SCENERY` wants under one key."""
    rows = [kind.values for kind in SCENERY if kind.key == key]
    values = "|".join(sorted(frozenset[str]().union(*rows)))
    wanted = (f'["{key}"~"^({values})$"]' if all(rows) else f'["{key}"]') + box
    outlines = f'["type"~"^(multipolygon|boundary)$"]{wanted}(if:count_members()<={MAX_OUTLINE_WAYS})'
    return f"node{wanted};way{wanted};rel{outlines};"


_QUERY_BY_KIND = {"rules": _rules_query, "scenery": _scenery_query, "addresses": _addresses_query}
