"""GeoParquet, in which Overture is published. arro3 reads it at a fifth of the size of pyarrow."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import shapely
from arro3.io import read_parquet

from routing.errors import InputError
from routing.importing.raw import RawRoads
from routing.importing.sources.features import to_raw
from routing.importing.sources.lines import Features
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.shapes import add_shape
from routing.importing.sources.unpacking import MAX_PARSED_BYTES, Unpacker, start_of

_POINT, _LINE, _LINES = 1, 2, 5  # as WKB numbers them


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    if not (start := start_of(path)).startswith(b"PAR1"):
        raise InputError(
            f"{path.name} is {'no Parquet file' if start else 'empty'}.",
            reason="damaged_file",
            name=path.name,
        )
    features = Features()
    try:
        with path.open("rb") as stream:
            batches = read_parquet(stream)
            geo = json.loads(batches.schema.metadata.get(b"geo", b"{}"))
            column = geo.get("primary_column", "geometry")
            about = geo.get("columns", {}).get(column, {})
            if column not in batches.schema.names or about.get("encoding", "WKB") != "WKB":
                raise InputError(f"{path.name} has no shapes as WKB: save it as GeoParquet 1.0.")
            features.crs = options.crs or _crs(about.get("crs"), path.name)
            for row in _rows(batches, Unpacker(path, MAX_PARSED_BYTES)):
                add_shape(features, row, _shape(row.pop(column)))
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # arro3 raises a bare Exception, and its panics are not even that
        cause = " ".join(str(error).split())[:120]
        raise InputError(
            f"{path.name} is damaged, cut short or not GeoParquet ({cause}).",
            reason="damaged_file",
            name=path.name,
        ) from error
    return to_raw(features, options, path.name)


def _rows(batches: Any, unpacker: Unpacker) -> Iterator[dict[str, Any]]:
    for batch in batches:
        unpacker.count(batch.nbytes)
        names = [name for name in batch.schema.names if name not in ("bbox", "sources")]
        for values in zip(*(batch.column(name).to_pylist() for name in names), strict=True):
            yield dict(zip(names, values, strict=True))


def _shape(wkb: bytes | None) -> shapely.Geometry | None:
    """Collections are kept from the parser, as they can nest deeply enough to crash it."""
    if not wkb:
        return None
    kind = int.from_bytes(wkb[1:5], "little" if wkb[0] else "big") % 2**16 % 1000
    return shapely.from_wkb(wkb) if kind in (_POINT, _LINE, _LINES) else None


def _crs(projjson: Mapping[str, Any] | None, label: str) -> str | None:
    """Only the code is taken, as a whole definition may name other files."""
    if not projjson:
        return None
    if "id" not in projjson:
        raise InputError(
            f"The coordinate system of {label} has no code: name it, as in --crs EPSG:32651.",
            reason="unknown_crs",
            name=label,
        )
    return f"{projjson['id']['authority']}:{projjson['id']['code']}"
