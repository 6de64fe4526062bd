"""Networks built from files, kept so that the next start need not build them again. It is only a cache."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from routing.errors import StorageError
from routing.home import data_folder, written_whole
from routing.importing.report import Report
from routing.importing.sources import read_network
from routing.networks.archive import read_about, read_archive, write_archive
from routing.roads.network import Network

MAX_CACHED_NETWORKS = 8


def read_cached(path: Path, *, name: str | None = None) -> tuple[Network, Report]:
    """Return the network in a file, and its report. A cache that does not work is passed over."""
    try:
        entry = data_folder() / "cache" / "networks" / f"{_key(path, name)}.network"
    except OSError:
        return read_network(path, name=name)  # which says what is wrong with the file
    with suppress(StorageError, OSError):
        network, report = read_archive(entry, path.name), read_about(entry, path.name).report
        with suppress(OSError):
            entry.touch()
        return network, report
    network, report = read_network(path, name=name)
    with suppress(StorageError, OSError):
        with written_whole(entry) as stream:
            write_archive(stream, network, report)
        newest_first = sorted(entry.parent.glob("*.network"), key=lambda other: -other.stat().st_mtime_ns)
        for old in newest_first[MAX_CACHED_NETWORKS:]:
            old.unlink()
    return network, report


def _key(path: Path, name: str | None) -> str:
    """Hash all that the network depends on: the content, the names, and the code that builds it."""
    digest = hashlib.sha256(_code_hash() + ascii((name, path.name)).encode())
    parts = [path]
    if path.suffix.lower() == ".shp":
        parts = sorted(part for part in path.parent.iterdir() if part.stem == path.stem and part.is_file())
    for part in parts:
        with part.open("rb") as stream:
            digest.update(hashlib.file_digest(stream, "sha256").digest())
    return digest.hexdigest()[:32]


@cache
def _code_hash() -> bytes:
    library = Path(__file__).parents[1]
    sources = [path for part in ("importing", "roads") for path in sorted(library.glob(f"{part}/**/*.py"))]
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).digest()
