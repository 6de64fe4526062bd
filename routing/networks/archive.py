"""A network as one file: a zip archive of JSON and numpy arrays. docs/networks.md describes the format."""

import io
import json
import math
import mmap
import struct
import sys
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from pathlib import Path
from tokenize import TokenError
from typing import Any, BinaryIO

import numpy as np

from routing.errors import StorageError
from routing.home import once_free
from routing.importing.report import Report
from routing.roads.details import USUAL_BAN, Details
from routing.roads.network import Network

FORMAT = 3
"""Format 1 is the same without the network's details."""
_ABOUT, _TEXTS = "about.json", "texts.json"
MAPPED_FROM_BYTES = 64 * 2**20
"""A larger file is mapped into memory, so that processes share it. Windows could then not replace it."""
_HEADER_BYTES, _ZIP64_BYTES, _PADDING_ID, _BOUNDARY = 30, 20, 0xD935, 64
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    LookupError,
    TypeError,
    ValueError,
    SyntaxError,
    TokenError,
    struct.error,
)


@dataclass(frozen=True, kw_only=True)
class About:
    """What an archive tells of its network without being read in full."""

    name: str
    version: str
    saved_at: datetime
    bounds: tuple[float, ...]
    """West, south, east and north, in degrees."""
    report: Report


def write_archive(stream: BinaryIO, network: Network, report: Report) -> None:
    values = network.contents()
    arrays = {key: value for key, value in values.items() if isinstance(value, np.ndarray)}
    about = {
        "format": _least_format(network),
        "name": network.name,
        "version": network.version,
        "saved_at": datetime.now(UTC).isoformat(timespec="seconds"),
        "bounds": network.bounds,
        "report": report.to_json(),
    }
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(_ABOUT, json.dumps(about))
        archive.writestr(_TEXTS, json.dumps({key: values[key] for key in values if key not in arrays}))
        for key, array in arrays.items():
            with archive.open(_aligned(f"{key}.npy", stream.tell()), "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def _aligned(name: str, offset: int) -> zipfile.ZipInfo:
    """Return an entry whose padding makes its content start on a boundary, if its header starts here."""
    entry = zipfile.ZipInfo(name)
    padding = -(offset + _HEADER_BYTES + len(name) + _ZIP64_BYTES + 4) % _BOUNDARY
    entry.extra = struct.pack("<HH", _PADDING_ID, padding) + bytes(padding)
    return entry


def read_about(path: Path, name: str) -> About:
    """Read the summary alone. `name` is what an error calls the network."""
    with _opened(path, name) as (_, about):
        return About(
            name=str(about["name"]),
            version=str(about["version"]),
            saved_at=datetime.fromisoformat(about["saved_at"]),
            bounds=tuple(about["bounds"]),
            report=Report(**about["report"]),
        )


def read_archive(path: Path, name: str) -> Network:
    """Read the network, and check it against its hash. `name` is what an error calls it."""
    with _opened(path, name) as (archive, about):
        texts, mapped = json.loads(archive.read(_TEXTS)), _mapped(archive)

        def read(kind: type[Network | Details]) -> dict[str, Any]:
            return {
                key: _as_tuples(texts[key]) if key in texts else _array(archive, f"{key}.npy", mapped)
                for key in (field.name for field in fields(kind) if field.name != "details")
            }

        network = Network(**read(Network), details=Details(**read(Details)) if about["format"] > 1 else None)
        if network.version != about["version"]:
            raise ValueError("the content does not match its hash")
        return network


def _as_tuples(value: Any) -> Any:
    """Equal texts become one object, as most ways share their class and many their name."""
    if isinstance(value, list):
        return tuple(map(_as_tuples, value))
    return sys.intern(value) if isinstance(value, str) else value


def _mapped(archive: zipfile.ZipFile) -> mmap.mmap | None:
    """The map is private, as kernels would be compiled again for arrays that are read-only."""
    if sys.platform != "win32" and archive.fp and archive.start_dir >= MAPPED_FROM_BYTES:
        with suppress(OSError):  # not every file system can
            return mmap.mmap(archive.fp.fileno(), 0, access=mmap.ACCESS_COPY)
    return None


def _array(archive: zipfile.ZipFile, name: str, mapped: mmap.mmap | None) -> Any:
    entry = archive.getinfo(name)
    if mapped and entry.compress_type == zipfile.ZIP_STORED:
        lengths = struct.unpack_from("<HH", mapped, entry.header_offset + _HEADER_BYTES - 4)
        mapped.seek(entry.header_offset + _HEADER_BYTES + sum(lengths))
        np.lib.format.read_magic(mapped)
        shape, is_fortran, dtype = np.lib.format.read_array_header_1_0(mapped)
        array = np.frombuffer(mapped, dtype, math.prod(shape), mapped.tell())
        if array.flags.aligned and not is_fortran:
            return array.reshape(shape)
    return np.load(io.BytesIO(archive.read(name)), allow_pickle=False)


@contextmanager
def _opened(path: Path, name: str) -> Iterator[tuple[zipfile.ZipFile, dict[str, Any]]]:
    try:
        with once_free(lambda: zipfile.ZipFile(path)) as archive:
            about = json.loads(archive.read(_ABOUT))
            if about["format"] > FORMAT:
                raise StorageError(
                    f"The network {name!r} was stored by a newer dtroute: upgrade to open it.",
                    reason="newer_format",
                )
            yield archive, about
    except FileNotFoundError:
        raise
    except OSError as error:
        raise StorageError(f"The stored network {name!r} cannot be read: {error.strerror}.") from error
    except _DAMAGE as error:
        advice = "remove it, then import or download it again"
        raise StorageError(
            f"The stored network {name!r} is damaged or cut short: {advice}.",
            reason="damaged_network",
            name=name,
        ) from error


def _least_format(network: Network) -> int:
    """Return the oldest format that holds the network, so that an older release opens all that it can."""
    if not network.details:
        return 1
    return FORMAT if any(USUAL_BAN in tags for tags in network.details.tag_sets) else 2
