"""Read a network from a file. Each source fills a `RawRoads`, and the one builder does the rest."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from routing.errors import InputError, NotFoundError
from routing.importing.building import build_network
from routing.importing.raw import RawRoads
from routing.importing.report import Report
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.roads.network import Network

SOURCE_BY_ENDING = {
    ".osm.pbf": "osm",
    ".pbf": "osm",
    ".osm": "osm",
    ".osm.gz": "osm",
    ".osm.bz2": "osm",
    ".osh": "osm",
    ".osh.pbf": "osm",
    ".osh.gz": "osm",
    ".osh.bz2": "osm",
    ".graphml": "graphml",
    ".graphml.gz": "graphml",
    ".gpkg": "geopackage",
    ".shp": "shapefile",
    ".zip": "zipped",
    ".shp.zip": "zipped",
    ".gpkg.zip": "zipped",
    ".geojson": "geojson",
    ".geojson.gz": "geojson",
    ".json": "geojson",
    ".json.gz": "geojson",
    ".parquet": "parquet",
    ".geoparquet": "parquet",
}
"""The module whose `read(path, options)` takes each kind of file. It is imported only when needed."""


def read_network(
    path: Path, *, name: str | None = None, options: ReadOptions = NO_OPTIONS
) -> tuple[Network, Report]:
    """Build the network in a file. Unless `name` is given, it is named after the file."""
    if not path.exists():
        raise NotFoundError(f"There is no file {path}.")
    if path.is_dir():
        raise InputError(f"{path} is a folder: name a file in it, such as the .shp of a shapefile.")
    ending = max((end for end in SOURCE_BY_ENDING if path.name.lower().endswith(end)), key=len, default=None)
    if ending is None:
        raise InputError(f"{path.name} is no road file: its name must end in {', '.join(SOURCE_BY_ENDING)}.")
    read: Callable[[Path, ReadOptions], RawRoads] = import_module(
        f"{__name__}.{SOURCE_BY_ENDING[ending]}"
    ).read
    try:
        raw = read(path, options)
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror or error}.") from error
    if options.outline is not None:
        from routing.importing.clipping import NoRoadsError, clip

        clip(raw, options.outline)
        if not raw.ways:
            west, south, east, north = options.outline.bounds
            raise NoRoadsError(
                f"{path.name} has no roads in that area, at latitudes {south:g} to {north:g} "
                f"and longitudes {west:g} to {east:g}."
            )
    return build_network(raw, name=name or path.name[: -len(ending)] or path.name)
