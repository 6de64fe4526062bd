"""Files that a user asks for by name."""

import os
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from routing.errors import InputError
from routing.home import require_writable, written_whole


def format_of(path: Path, formats: Collection[str]) -> str:
    """Return the format that the ending of a file's name asks for."""
    if (ending := path.suffix.lower().removeprefix(".")) not in formats:
        raise InputError(f"{path.name} must end in {' or '.join(f'.{each}' for each in formats)}.")
    return ending


def format_by_ending(output: Path | None, formats: Collection[str]) -> str:
    """Do as `format_of`, where one format is `text`. That is the one of `.txt`, and of no file."""
    by_ending = {"txt" if form == "text" else form: form for form in formats}
    return by_ending[format_of(output, by_ending)] if output else "text"


def check_output(output: Path, *, inputs: Iterable[object]) -> None:
    """Refuse a file that cannot be written, or that is among the `inputs`. Call it before the work."""
    paths = [Path(each) for each in inputs if isinstance(each, str | os.PathLike)]
    if output.exists() and any(path.exists() and output.samefile(path) for path in paths):
        raise InputError(f"{output.name} is an input too, and would be lost. Choose another output.")
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {output.parent}.")
    require_writable(Path(os.path.realpath(output)).parent)


def save(path: Path, content: bytes) -> None:
    """Write the file whole or not at all, and keep the permissions that it has."""
    path = Path(os.path.realpath(path))  # `resolve` raises a RuntimeError on a loop of links
    old_mode = path.stat().st_mode & 0o777 if path.exists() else None
    with written_whole(path) as stream:
        stream.write(content)
    if old_mode is not None:
        with suppress(OSError):  # some file systems have no permissions
            path.chmod(old_mode)
