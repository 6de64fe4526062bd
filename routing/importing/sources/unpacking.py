"""Unpack compressed files to disk, and no further than real data would go."""

import bz2
import gzip
import os
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import BufferedIOBase
from pathlib import Path
from typing import IO

from routing.errors import InputError, StorageError
from routing.home import clear_leftovers

MAX_UNPACKED_BYTES = 4 * 10**9
MAX_PACKING_RATIO = 500
"""Road data shrinks to a tenth or so, and a table of empty columns to a hundredth."""
MAX_PARSED_BYTES = 10**9
"""For GeoJSON and GraphML, which are parsed in memory."""

_ALWAYS_ALLOWED_BYTES = 2**24
_CHUNK_BYTES = 2**20
_SCRATCH_PREFIX = ".dtroute-scratch-"
_OPENER_BY_START: dict[bytes, Callable[[Path], BufferedIOBase]] = {
    b"\x1f\x8b": gzip.GzipFile,
    b"BZh": bz2.BZ2File,
}


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """Give a temporary folder. On Windows osmium needs its path in ASCII, which a user's own may not be."""
    with _scratch_in_ascii() or _scratch_in(tempfile.gettempdir()) as folder:
        yield Path(folder)


def _scratch_in_ascii() -> "tempfile.TemporaryDirectory[str] | None":
    for parent in (tempfile.gettempdir(), os.environ.get("PUBLIC"), os.environ.get("PROGRAMDATA")):
        if parent and parent.isascii():
            with suppress(OSError):
                return _scratch_in(parent)
    return None


def _scratch_in(parent: str) -> "tempfile.TemporaryDirectory[str]":
    clear_leftovers(Path(parent), f"{_SCRATCH_PREFIX}*")
    return tempfile.TemporaryDirectory(prefix=_SCRATCH_PREFIX, dir=parent, ignore_cleanup_errors=True)


def start_of(path: Path) -> bytes:
    """Return the first bytes, which tell what a file is. Browsers unpack downloads without renaming them."""
    with path.open("rb") as stream:
        return stream.read(16)


@contextmanager
def unpacked(path: Path, *, for_parsing: bool = False) -> Iterator[Path]:
    """Give the file itself or, if it is gzipped or bzipped, its content as a temporary file."""
    start = start_of(path)
    if not start:
        raise InputError(f"{path.name} is empty.", reason="empty_file", name=path.name)
    most_bytes = MAX_PARSED_BYTES if for_parsing else MAX_UNPACKED_BYTES
    opener = next((opener for magic, opener in _OPENER_BY_START.items() if start.startswith(magic)), None)
    if opener is None:
        if for_parsing and path.stat().st_size > most_bytes:
            raise InputError(f"{path.name} is over {most_bytes / 1e6:,.0f} MB: clip it to a smaller area.")
        yield path
        return
    with scratch_folder() as folder, opener(path) as stream:
        Unpacker(path, most_bytes).copy(stream, folder / "content")
        yield folder / "content"


class Unpacker:
    """Counts what comes out of one packed file. The sizes that an archive declares are not trusted."""

    def __init__(self, packed: Path, most_bytes: int) -> None:
        self._name = packed.name
        by_ratio = max(_ALWAYS_ALLOWED_BYTES, MAX_PACKING_RATIO * packed.stat().st_size)
        self._most_bytes = min(most_bytes, by_ratio)
        self._done_bytes = 0

    def copy(self, stream: BufferedIOBase | IO[bytes], target: Path) -> None:
        try:
            with target.open("wb") as output:
                while chunk := self._read(stream):
                    self.count(len(chunk))
                    output.write(chunk)
        except OSError as error:
            raise StorageError(
                f"Cannot write to {tempfile.gettempdir()} to unpack {self._name}: {error.strerror or error}."
            ) from error

    def count(self, size_bytes: int) -> None:
        self._done_bytes += size_bytes
        if self._done_bytes > self._most_bytes:
            limit = f"{self._most_bytes / 1e6:,.0f} MB"
            raise InputError(f"{self._name} unpacks to over {limit}, the limit for a file of its size.")

    def _read(self, stream: BufferedIOBase | IO[bytes]) -> bytes:
        try:
            return stream.read(_CHUNK_BYTES)
        except (EOFError, OSError, zlib.error, zipfile.BadZipFile) as error:
            raise InputError(
                f"{self._name} is damaged or cut short ({error}).", reason="damaged_file", name=self._name
            ) from error
