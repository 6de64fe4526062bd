"""Files that a user asks for by name."""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from routing.errors import InputError
from routing.home import written_whole


def format_of(path: Path, formats: Collection[str]) -> str:
    """Return the format that the ending of a file's name asks for."""
    if (ending := path.suffix.lower().removeprefix(".")) not in formats:
        raise InputError(f"{path.name} must end in {' or '.join(f'.{each}' for each in formats)}.")
    return ending


def save(path: Path, content: bytes) -> None:
    """Write the file whole or not at all, and keep the permissions that it has."""
    path = Path(os.path.realpath(path))  # `resolve` raises a RuntimeError on a loop of links
    old_mode = path.stat().st_mode & 0o777 if path.exists() else None
    with written_whole(path) as stream:
        stream.write(content)
    if old_mode is not None:
        with suppress(OSError):  # some file systems have no permissions
            path.chmod(old_mode)
