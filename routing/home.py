"""The data folder, where networks, scenarios and jobs are kept."""

import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO, TypeVar

import platformdirs

from routing.errors import StorageError

LEFTOVER_AGE_S = 6 * 3600
"""A draft that nothing has written to for this long belongs to a process that was killed."""
IN_USE_WAITS_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
_T = TypeVar("_T")


def data_folder() -> Path:
    """Return `DTROUTE_HOME`, or else the system's usual place. It may not exist yet."""
    chosen = os.environ.get("DTROUTE_HOME") or platformdirs.user_data_dir("dtroute", appauthor=False)
    return Path(chosen).expanduser()


def once_free(act: Callable[[], _T]) -> _T:
    """Act with patience: Windows will not replace or remove what is open, nor open what is being replaced."""
    for wait_s in IN_USE_WAITS_S:
        with suppress(PermissionError):
            return act()
        time.sleep(wait_s)
    return act()


@contextmanager
def written_whole(path: Path, *, overwrite: bool = True, mode: int = 0o666) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` once it is all on disk, or not at all.

    The file's permissions are `mode` less the umask, so one user can fill a folder for another to serve.

    Raises:
        FileExistsError: `overwrite` is false and the file exists, even if only since the writing began.
        StorageError: The folder cannot be written to, or the disk is full.
    """
    draft = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        clear_leftovers(path.parent, ".dtroute-*.draft")
        draft = path.parent / f".dtroute-{secrets.token_hex(8)}.draft"
        with open(draft, "xb", opener=partial(os.open, mode=mode)) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if overwrite:
            once_free(partial(draft.replace, path))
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


def require_writable(folder: Path) -> None:
    """Raise `StorageError` unless the folder can be written to, or made. Call it before long work."""
    try:
        existing = next(each for each in (folder, *folder.absolute().parents) if each.exists())
        probe = existing / f".dtroute-{secrets.token_hex(8)}.draft"
        probe.touch()
        once_free(probe.unlink)
    except OSError as error:
        raise StorageError(f"Cannot write to {folder}: {error.strerror or error}.") from error


def clear_leftovers(folder: Path, pattern: str) -> None:
    """Remove the files and folders of this pattern that killed processes have left, as far as is allowed."""
    for path in folder.glob(pattern):
        with suppress(OSError):
            if time.time() - path.lstat().st_mtime > LEFTOVER_AGE_S:
                shutil.rmtree(path) if path.is_dir() else path.unlink()


def _publish_if_new(draft: Path, path: Path) -> None:
    try:
        path.hardlink_to(draft)
    except OSError:  # the file exists, or this file system has no links
        path.touch(exist_ok=False)
        once_free(partial(draft.replace, path))
