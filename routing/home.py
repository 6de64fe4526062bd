"""The data folder, where networks, scenarios and jobs are kept."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

import platformdirs

from routing.errors import StorageError


def data_folder() -> Path:
    """Return `DTROUTE_HOME`, or else the system's usual place. It may not exist yet."""
    chosen = os.environ.get("DTROUTE_HOME") or platformdirs.user_data_dir("dtroute", appauthor=False)
    return Path(chosen).expanduser()


@contextmanager
def written_whole(path: Path, *, overwrite: bool = True) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` once it is all on disk, or not at all.

    Raises:
        FileExistsError: `overwrite` is false and the file exists, even if only since the writing began.
        StorageError: The folder cannot be written to, or the disk is full.
    """
    draft = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".draft")
        draft = Path(name)
        with os.fdopen(handle, "wb") as stream:
            yield stream
            stream.flush()
            os.fsync(handle)
        if overwrite:
            draft.replace(path)
        else:
            _publish_if_new(draft, path)
    except OSError as error:
        if draft and isinstance(error, FileExistsError):
            raise
        raise StorageError(f"Cannot write to {path.parent}: {error.strerror or error}.") from error
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def _publish_if_new(draft: Path, path: Path) -> None:
    try:
        path.hardlink_to(draft)
    except OSError:  # the file exists, or this file system has no links
        path.touch(exist_ok=False)
        draft.replace(path)
