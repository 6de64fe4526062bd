"""A network as one file: a zip archive of JSON and numpy arrays. docs/networks.md describes the format."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from routing.errors import StorageError
from routing.home import once_free
from routing.importing.report import Report
from routing.roads.details import Details
from routing.roads.network import Network

FORMAT = 2
"""Format 1 is the same without the network's details."""
_ABOUT, _TEXTS = "about.json", "texts.json"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, TypeError, ValueError)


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
        "format": FORMAT if network.details else 1,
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
            with archive.open(f"{key}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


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
        texts = json.loads(archive.read(_TEXTS))

        def read(kind: type[Network | Details]) -> dict[str, Any]:
            return {
                key: _as_tuples(texts[key]) if key in texts else _array(archive.read(f"{key}.npy"))
                for key in (field.name for field in fields(kind) if field.name != "details")
            }

        network = Network(**read(Network), details=Details(**read(Details)) if about["format"] > 1 else None)
        if network.version != about["version"]:
            raise ValueError("the content does not match its hash")
        return network


def _as_tuples(value: Any) -> Any:
    return tuple(map(_as_tuples, value)) if isinstance(value, list) else value


def _array(content: bytes) -> Any:
    return np.load(io.BytesIO(content), allow_pickle=False)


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
