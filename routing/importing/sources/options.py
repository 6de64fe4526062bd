"""What a user may say about a file that does not say it itself, and which part of it to keep."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from routing.errors import InputError

if TYPE_CHECKING:
    import shapely


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None of it is needed for files from OpenStreetMap, osmnx or Geofabrik."""

    layer: str | None = None
    """The layer of a GeoPackage, or the shapefile in a zip."""
    crs: str | None = None
    """The coordinate system, as in `EPSG:32651`. It comes before the file's own."""
    swap_axes: bool = False
    """Whether the file has latitude, or northing, first."""
    encoding: str | None = None
    """The encoding of a shapefile's text."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The file's column for a tag, as in `{"maxspeed": "SPEED"}`."""
    classes: Mapping[str, str] = field(default_factory=dict)
    """The `highway` for each of the file's own classes, as in `{"arterial": "primary"}`."""
    outline: "shapely.MultiPolygon | None" = None
    """The area to keep, in degrees. It suits every kind of file."""


NO_OPTIONS = ReadOptions()


def refuse_options(options: ReadOptions, label: str) -> None:
    if replace(options, outline=None) != NO_OPTIONS:
        raise InputError(
            f"{label} is OpenStreetMap data, which has no layers, columns or other options.",
            reason="needless_options",
            name=label,
        )
