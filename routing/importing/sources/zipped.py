"""A zip of shapefiles, or of one GeoPackage. The names in it choose what to read, never where to write."""

import posixpath
import zipfile
import zlib
from collections import defaultdict
from pathlib import Path

from routing.errors import InputError
from routing.importing.raw import RawRoads
from routing.importing.sources import geopackage, shapefile, unpacking
from routing.importing.sources.layers import choose_layer
from routing.importing.sources.options import NO_OPTIONS, ReadOptions

Parts = dict[str, zipfile.ZipInfo]
"""The members that share a name, by their ending."""

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    with unpacking.scratch_folder() as folder:
        try:
            with zipfile.ZipFile(path) as archive:
                name, parts = _choose(archive, options, path.name)
                unpacker = unpacking.Unpacker(path, unpacking.MAX_UNPACKED_BYTES)
                for ending, member in parts.items():
                    with archive.open(member) as stream:
                        unpacker.copy(stream, folder / f"roads{ending}")
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(
                f"{path.name} is damaged, cut short or no zip file.", reason="damaged_file", name=path.name
            ) from error
        if ".gpkg" in parts:
            return geopackage.read_copy(folder / "roads.gpkg", options, path.name)
        raw = shapefile.read_copy(folder / "roads.shp", options, path.name)
    raw.notes.append(f"Read the shapefile {name[-60:]!r}.")
    return raw


def _choose(archive: zipfile.ZipFile, options: ReadOptions, label: str) -> tuple[str, Parts]:
    groups: dict[str, Parts] = defaultdict(dict)
    for member in archive.infolist():
        name, ending = posixpath.splitext(member.filename.replace("\\", "/"))
        is_finder_copy = posixpath.basename(name).startswith("._")
        if ending.lower() in (*shapefile.ENDINGS, ".gpkg") and not is_finder_copy:
            if member.flag_bits & 1:
                raise InputError(
                    f"{label} needs a password: unpack it first.", reason="locked_zip", name=label
                )
            # The other methods unpack without bound in one step, before anything can be counted.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{label} is packed in an unusual way: zip it again with plain deflate.")
            groups[name][ending.lower()] = member

    if shapefiles := [name for name, parts in groups.items() if ".shp" in parts]:
        with_lines = [name for name in shapefiles if _holds_lines(archive, groups[name][".shp"])]
        wanted = options.layer and options.layer.removesuffix(".shp")
        name = choose_layer(shapefiles, with_lines, wanted, label)
        return name, {ending: member for ending, member in groups[name].items() if ending != ".gpkg"}
    packages = [name for name, parts in groups.items() if ".gpkg" in parts]
    if len(packages) != 1:
        raise InputError(
            f"{label} must hold a shapefile or one GeoPackage. Unpack other road files first.",
            reason="unknown_zip",
            name=label,
        )
    return packages[0], {".gpkg": groups[packages[0]][".gpkg"]}


def _holds_lines(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    with archive.open(member) as stream:
        return shapefile.holds_lines(stream.read(shapefile.HEADER_BYTES))
