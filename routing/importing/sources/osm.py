"""OpenStreetMap files: PBF, and XML that is plain, gzipped or bzipped."""

import errno
import math
import re
import shutil
from contextlib import suppress
from pathlib import Path

import osmium

from routing.errors import InputError, StorageError
from routing.importing.raw import RawRoads
from routing.importing.sources.cutting import cut_out
from routing.importing.sources.opl import read_through_text
from routing.importing.sources.options import NO_OPTIONS, ReadOptions, refuse_options
from routing.importing.sources.pbf_blocks import unpacked_sizes
from routing.importing.sources.unpacking import (
    MAX_UNPACKED_BYTES,
    Unpacker,
    scratch_folder,
    start_of,
    unpacked,
)
from routing.importing.sources.versions import present_map, with_usual_start


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    """Read the roads, tagged points, turn restrictions and scenery of a file."""
    refuse_options(options, path.name)
    with unpacked(path) as plain, scratch_folder() as folder:
        file_format = "pbf" if start_of(plain).startswith(b"\x00\x00") else "osm"
        if file_format == "osm" and _is_partial_download(plain):
            raise InputError(f"{path.name} is incomplete: Overpass gave up part-way. Download it again.")
        try:
            if file_format == "pbf":
                unpacker = Unpacker(path, MAX_UNPACKED_BYTES)
                for size_bytes in unpacked_sizes(plain):
                    unpacker.count(size_bytes)
            return _read(_named_in_ascii(plain, folder), file_format, folder, options)
        except InputError:
            raise
        except (OSError, RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            cause = " ".join(str(error).split())[:120]
            if cause.startswith("Write failed") or getattr(error, "errno", 0) == errno.ENOSPC:
                raise StorageError(
                    f"Cannot write to {folder.parent} to unpack {path.name} ({cause})."
                ) from error
            if isinstance(error, OSError):
                raise
            raise InputError(
                f"{path.name} is damaged, cut short or no OpenStreetMap file ({cause}).",
                reason="damaged_file",
                name=path.name,
            ) from error


def _is_partial_download(path: Path) -> bool:
    """Overpass ends a reply that it could not finish with a remark, which osmium passes over."""
    with path.open("rb") as stream:
        stream.seek(max(0, path.stat().st_size - 1000))
        return bool(re.search(rb"<remark>\s*runtime error", stream.read()))


def _named_in_ascii(path: Path, folder: Path) -> Path:
    """On Windows osmium opens files by narrow names, which cannot spell every path."""
    if str(path.absolute()).isascii():
        return path
    alias = folder / "input"
    for link in (alias.symlink_to, alias.hardlink_to):
        with suppress(OSError):
            link(path.resolve())
            return alias
    return shutil.copyfile(path, alias)


def _read(path: Path, file_format: str, folder: Path, options: ReadOptions) -> RawRoads:
    if file_format == "osm":
        path = with_usual_start(path, folder / "usual.osm")
    file, notes = present_map(path, file_format, folder / "present.pbf")
    if options.outline is not None:
        file = cut_out(file, options.outline.bounds, folder)
    raw = read_through_text(file, folder / "map.opl")
    if not any(sum(map(math.isfinite, way.lat)) > 1 for way in raw.ways):
        # Overpass's `out geom` and osmium's add-locations-to-ways put the positions inside the ways.
        raw = read_through_text(file, folder / "map.opl", has_positions_in_ways=True)
    raw.notes += notes
    return raw
