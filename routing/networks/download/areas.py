"""What to download: a preset, a box or a place, as a polygon of longitudes and latitudes."""

import math
import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry import shape

from routing.bundle import bundled
from routing.errors import InputError, NotFoundError
from routing.networks.download.nominatim import Place, search_places
from routing.networks.presets import PRESETS
from routing.roads.coordinates import EARTH_RADIUS_M, LatLon

MAX_AREA_KM2 = 30_000
MAX_SPAN_DEG = 15
"""Of one connected piece. Its tiles have one width in degrees, which suits a narrow band of latitudes."""


class AreaTooLargeError(InputError):
    """The area is more than one may ask of a public Overpass server."""

    code = "area_too_large"


class NoAreaError(NotFoundError):
    """No match of a search has an outline."""

    code = "no_area"


class NoMatchError(NoAreaError):
    """A search has no match at all."""

    code = "no_match"


@dataclass(frozen=True)
class Area:
    """`name` is what its network is called, unless the user says otherwise."""

    name: str
    outline: shapely.MultiPolygon

    @property
    def size_km2(self) -> float:
        # Longitude against the sine of latitude is a map that keeps areas.
        flat = shapely.transform(
            self.outline, lambda at: np.column_stack((np.radians(at[:, 0]), np.sin(np.radians(at[:, 1]))))
        )
        return flat.area * (EARTH_RADIUS_M / 1000) ** 2

    def require_within_limits(self) -> None:
        advice = "choose a smaller area, or import an .osm.pbf extract"
        if self.size_km2 > MAX_AREA_KM2:
            raise AreaTooLargeError(
                f"{self.name} covers {self.size_km2:,.0f} km², and the limit is {MAX_AREA_KM2:,}: {advice}.",
                reason="large_area",
                size_km2=round(self.size_km2),
                limit_km2=MAX_AREA_KM2,
            )
        west, south, east, north = shapely.bounds(shapely.get_parts(self.outline)).T
        if max((east - west).max(), (north - south).max()) > MAX_SPAN_DEG:
            raise AreaTooLargeError(f"{self.name} spans more than {MAX_SPAN_DEG} degrees: {advice}.")


def preset_area(name: str) -> Area:
    if name not in PRESETS:
        raise NotFoundError(f"There is no preset named {name[:60]!r}.")
    return _area(name, shape(bundled(name, "download_area")[0]["geometry"]))


def box_area(corner: LatLon, opposite: LatLon) -> Area:
    if math.isclose(corner.lat, opposite.lat) or math.isclose(corner.lon, opposite.lon):
        raise InputError("The box has no area: give two opposite corners.")
    box = shapely.envelope(shapely.MultiPoint([(corner.lon, corner.lat), (opposite.lon, opposite.lat)]))
    return _area(f"Area at {box.centroid.y:.3f}, {box.centroid.x:.3f}", box)


def parse_box(text: str) -> Area:
    """Read `SOUTH,WEST,NORTH,EAST`, which is two corners as `LAT,LON`."""
    numbers = re.split(r"[,;\s]+", unicodedata.normalize("NFKC", text).strip("()[] \t\r\n"))
    if len(numbers) != 4:
        raise InputError(f"{text[:60]!r} is not a box: write SOUTH,WEST,NORTH,EAST in degrees.")
    return box_area(LatLon.parse(",".join(numbers[:2])), LatLon.parse(",".join(numbers[2:])))


def search_areas(query: str, *, offline: bool, language: str = "en") -> list[tuple[Place, Area]]:
    """Return the matches that have an outline, best first. Raise `NoAreaError` if there is none."""
    places = search_places(query, offline=offline, language=language, with_outlines=True)
    if not places:
        raise NoMatchError(f"No place matches {query[:60]!r}: check the spelling, or add the country.")
    found = [(place, _area(place.name, shape(place.outline))) for place in places if place.outline]
    if areas := [(place, area) for place, area in found if not area.outline.is_empty]:
        return areas
    raise NoAreaError(
        f"OpenStreetMap has {places[0].name} only as a point or a line, not as an area: "
        "search for its district or municipality, or download a box round it."
    )


def _area(name: str, geometry: shapely.Geometry) -> Area:
    """Mend the outline, and fill its holes: a district's roads run through the town that it surrounds."""
    mended = shapely.make_valid(geometry, method="structure", keep_collapsed=False)
    rings = shapely.get_exterior_ring(shapely.get_parts(mended))
    filled = shapely.get_parts(shapely.union_all(shapely.polygons(rings)))
    return Area(name, shapely.MultiPolygon(list(filled)))
