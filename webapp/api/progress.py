"""How far a long request has come, for the short requests that follow it and may stop it.

Any worker may get those, so it is kept in the data folder: one small file, for as long as the request runs.
To remove the file asks the request to stop. Where the folder is read-only, nothing is told.
"""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pydantic import BaseModel, Field

from routing.home import clear_leftovers, data_folder

_RECORD_BYTES = 32
"""Each report overwrites the whole of the last, so a reader never finds the file cut short."""


class TicketQuery(BaseModel):
    """The page makes up a ticket, by which it follows its own request."""

    ticket: str = Field("", max_length=64)


class Progress:
    """The running request's side of a ticket."""

    def __init__(self, path: Path | None) -> None:
        self._path = path
        self.is_stopped = False

    def report(self, stage: str, share: float) -> None:
        """Tell how far the work is, and learn whether it is to stop."""
        if not self._path:
            return
        try:
            with self._path.open("r+b") as stream:
                stream.write(f"{stage} {share:.4f}".ljust(_RECORD_BYTES).encode())
        except OSError as error:
            self.is_stopped |= isinstance(error, FileNotFoundError)


@contextmanager
def followed(ticket: str) -> Iterator[Progress]:
    """Let others follow the work of this block by its ticket."""
    path = _new_file(ticket) if ticket else None
    try:
        yield Progress(path)
    finally:
        if path:
            ask_to_stop(ticket)


def progress_of(ticket: str) -> tuple[str, float] | None:
    """Return the stage and the share that is done, or None if the request has told none or is over."""
    try:
        stage, share = _path_of(ticket).read_text("ascii").split()
        return stage, float(share)
    except (OSError, ValueError):
        return None


def ask_to_stop(ticket: str) -> None:
    with suppress(OSError):
        _path_of(ticket).unlink()


def _new_file(ticket: str) -> Path | None:
    path = _path_of(ticket)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        clear_leftovers(path.parent, "*")
        path.touch(exist_ok=False)
    except OSError:
        return None
    return path


def _path_of(ticket: str) -> Path:
    return data_folder() / "cache" / "progress" / hashlib.sha256(ticket.encode()).hexdigest()
