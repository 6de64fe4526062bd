"""Shapefiles: a .shp and the files of the same name beside it."""

import codecs
import shutil
import struct
from pathlib import Path

from routing.errors import InputError
from routing.importing.raw import RawRoads
from routing.importing.sources.features import to_raw
from routing.importing.sources.layers import read_layer
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.unpacking import scratch_folder, start_of

NEEDED_ENDINGS = (".shp", ".shx", ".dbf")
ENDINGS = (*NEEDED_ENDINGS, ".prj", ".cpg")
HEADER_BYTES = 100
MAX_PRJ_BYTES = 100_000
_MAGIC = b"\x00\x00\x27\x0a"
_LINE_TYPES = {b"\x03", b"\x0d", b"\x17"}  # plain, with heights and with measures


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    with scratch_folder() as folder:
        for part in path.parent.iterdir():
            if part.stem == path.stem and part.suffix.lower() in ENDINGS:
                shutil.copyfile(part, folder / f"roads{part.suffix.lower()}")
        return read_copy(folder / "roads.shp", options, path.name)


def holds_lines(header: bytes) -> bool:
    return header[32:33] in _LINE_TYPES


def read_copy(copy: Path, options: ReadOptions, label: str) -> RawRoads:
    """Read a shapefile whose parts have been copied to a folder of their own."""
    if not (start := start_of(copy)).startswith(_MAGIC):
        raise InputError(
            f"{label} is {'no shapefile' if start else 'empty'}.", reason="damaged_file", name=label
        )
    if missing := [ending for ending in NEEDED_ENDINGS if not copy.with_suffix(ending).exists()]:
        raise InputError(
            f"{label} lacks its {' and '.join(missing)}: keep the parts together, or zip them.",
            reason="missing_parts",
            name=label,
            parts=" ".join(missing),
        )
    _refuse_if_cut_short(copy, label)
    crs = _take_crs(copy.with_suffix(".prj"))
    is_declared = copy.with_suffix(".cpg").exists()
    encoding = options.encoding or (
        None if is_declared or not _is_utf_8(copy.with_suffix(".dbf")) else "utf-8"
    )
    if encoding:
        try:
            "".encode(encoding)
        except (LookupError, ValueError):
            raise InputError(
                f"{encoding[:60]!r} is no known encoding: try UTF-8, GBK or CP1252.",
                reason="unknown_encoding",
                text=encoding[:60],
            ) from None
    features = read_layer(copy, label, encoding=encoding)
    features.crs = crs
    if not (crs or options.crs):
        features.notes.append("There is no .prj file, so positions are taken as WGS 84.")
    if not (is_declared or encoding):
        features.notes.append("There is no .cpg file. If names look wrong, give --encoding, such as GBK.")
    return to_raw(features, options, label)


def _refuse_if_cut_short(copy: Path, label: str) -> None:
    """GDAL reads a short part as far as it goes, so roads or their tags would be lost unseen."""
    for ending in NEEDED_ENDINGS:
        part = copy.with_suffix(ending)
        with part.open("rb") as stream:
            header = stream.read(HEADER_BYTES).ljust(HEADER_BYTES, b"\xff")
        if ending == ".dbf":
            rows, header_bytes, row_bytes = struct.unpack_from("<IHH", header, 4)
            declared_bytes = header_bytes + rows * row_bytes
        else:
            declared_bytes = 2 * int.from_bytes(header[24:28])
        if part.stat().st_size < declared_bytes:
            raise InputError(
                f"The {ending} of {label} is damaged or cut short.", reason="damaged_file", name=label
            )


def _take_crs(prj: Path) -> str | None:
    """Remove the .prj before GDAL sees it, and return its text."""
    if not prj.exists():
        return None
    with prj.open("rb") as stream:
        content = stream.read(MAX_PRJ_BYTES)
    prj.unlink()
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if is_wide else "utf-8-sig", "replace").strip() or None


def _is_utf_8(dbf: Path) -> bool:
    with dbf.open("rb") as stream:
        stream.seek(int.from_bytes(stream.read(10)[8:], "little"))
        try:
            for _ in codecs.iterdecode(iter(lambda: stream.read(2**20), b""), "utf-8"):
                pass
        except UnicodeDecodeError:
            return False
    return True
