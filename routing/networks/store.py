"""The networks in the data folder, a file each. Several processes may use it at once."""

import hashlib
import re
import shlex
import sys
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from routing.errors import InputError, NotFoundError, StorageError
from routing.home import data_folder, once_free, written_whole
from routing.importing.report import Report
from routing.networks.archive import About, read_about, read_archive, write_archive
from routing.roads.network import Network

BUILT_IN = "coquimbo"
MAX_NAME_LENGTH = 200
_ENDING = ".network"
_FILE_STEM = re.compile(r"[a-z0-9-]{0,30}_[0-9a-f]{20}")
_UNWRITABLE_CATEGORIES = {"Cc", "Cs", "Zl", "Zp"}  # control characters, lone surrogates and line breaks


class NameTakenError(InputError):
    """Another network has that name already."""

    code = "name_taken"


@dataclass(frozen=True, kw_only=True)
class StoredNetwork:
    """One entry of the store. It has either `about` or, if it is damaged or too new, `problem`."""

    name: str
    """For an entry that cannot be read, the name of its file, by which it can be removed."""
    size_bytes: int
    about: About | None = None
    problem: str | None = None


def checked_name(name: str) -> str:
    """Return a name as it is stored, trimmed and composed. Any text on one line will do."""
    name = _tidy(name)
    if not name:
        raise InputError(
            "A network needs a name that is not empty.", reason="bad_name", limit=MAX_NAME_LENGTH
        )
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(
            f"A network's name may have {MAX_NAME_LENGTH} characters, not {len(name):,}.",
            reason="bad_name",
            limit=MAX_NAME_LENGTH,
        )
    if any(unicodedata.category(character) in _UNWRITABLE_CATEGORIES for character in name):
        raise InputError(
            f"The name {name[:60]!r} holds a line break or another control character.",
            reason="bad_name",
            limit=MAX_NAME_LENGTH,
        )
    return name


def quoted(name: str) -> str:
    """Write a name as the user must type it in a command. To cmd.exe, single quotes are letters."""
    if sys.platform == "win32":
        return name if re.fullmatch(r"[\w.-]+", name) else '"{}"'.format(name.replace('"', '""'))
    return shlex.quote(name)


def is_taken(name: str) -> bool:
    return _tidy(name) == BUILT_IN or stamp(name) is not None


def free_name(name: str) -> str:
    """Return `name`, or if it is taken the first free one of `name 2`, `name 3` and so on."""
    name = checked_name(name)
    numbered = (f"{name[: MAX_NAME_LENGTH - 10].rstrip()} {number}" for number in count(2))
    return next(other for other in numbered if not is_taken(other)) if is_taken(name) else name


def save_network(network: Network, report: Report, *, overwrite: bool = False) -> Network:
    """Store a network under its name, and return it as stored. Saving the same one again changes nothing.

    Raises:
        NameTakenError: Another network has the name, and `overwrite` is false or that one is built in.
        StorageError: The folder cannot be written to.
    """
    name = checked_name(network.name)
    if name == BUILT_IN:
        raise NameTakenError(
            f"{name!r} is the built-in network: choose another name.", reason="reserved_name", name=name
        )
    network = network if name == network.name else replace(network, name=name)
    try:
        with written_whole(_path(name), overwrite=overwrite) as stream:
            write_archive(stream, network, report)
    except FileExistsError:
        with suppress(StorageError, NotFoundError):
            if load_network(name).version == network.version:
                return network
        raise NameTakenError(f"Another network is named {name!r}: choose a new name, or remove it.") from None
    return network


def load_network(name: str) -> Network:
    """Raise `NotFoundError` if there is none, and `StorageError` if it is damaged or too new."""
    try:
        return read_archive(_path(name), name)
    except FileNotFoundError:
        raise _not_found(name) from None


def stored_networks() -> list[StoredNetwork]:
    """List the store by name, from the files' summaries alone."""
    entries = []
    for path in _folder().glob(f"*{_ENDING}"):
        if _FILE_STEM.fullmatch(path.stem):
            with suppress(FileNotFoundError):  # removed meanwhile
                entries.append(_entry(path))
    return sorted(entries, key=lambda entry: (entry.name.casefold(), entry.name))


def remove_network(name: str) -> None:
    if _tidy(name) == BUILT_IN:
        raise InputError(f"{BUILT_IN!r} is built in, and cannot be removed.")
    try:
        once_free(_path(name).unlink)
    except FileNotFoundError:
        raise _not_found(name) from None
    except OSError as error:
        raise StorageError(f"The network {name!r} cannot be removed: {error.strerror}.") from error


def stamp(name: str) -> tuple[int, ...] | None:
    """Return a value that changes whenever the stored copy is replaced, or None if there is no copy."""
    try:
        status = _path(name).stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size


def _entry(path: Path) -> StoredNetwork:
    size_bytes = path.stat().st_size
    try:
        about = read_about(path, path.stem)
    except StorageError as error:
        return StoredNetwork(name=path.stem, size_bytes=size_bytes, problem=str(error))
    name = about.name if _path(about.name) == path else path.stem  # the file may have been renamed
    return StoredNetwork(name=name, size_bytes=size_bytes, about=about)


def _path(name: str) -> Path:
    """A hash names the file, so no name is a path. The letters before it are for people who look."""
    name = _tidy(name)
    if not _FILE_STEM.fullmatch(name):
        letters = "-".join(re.findall("[a-z0-9]+", name.lower()))[:30]
        name = f"{letters}_{hashlib.sha256(name.encode(errors='surrogatepass')).hexdigest()[:20]}"
    return _folder() / f"{name}{_ENDING}"


def _folder() -> Path:
    return data_folder() / "networks"


def _tidy(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip()


def _not_found(name: str) -> NotFoundError:
    return NotFoundError(
        f"There is no network named {name[:60]!r}.", reason="unknown_network", name=name[:60]
    )
