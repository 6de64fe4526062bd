"""The presenter's token of a shared server."""

import os
import re
import secrets
from contextlib import suppress

from routing.errors import InputError, StorageError
from routing.home import data_folder, written_whole

VARIABLE = "DTROUTE_TOKEN"
FILE_NAME = "token-v1.txt"
_FORM = re.compile(r"[\w-]{16,200}", re.ASCII)


def presenter_token() -> str:
    """Return `DTROUTE_TOKEN`, or else the data folder's own, which the first worker to ask makes."""
    chosen = os.environ.get(VARIABLE)
    token = chosen or _stored_token()
    if not _FORM.fullmatch(token):
        where = VARIABLE if chosen else data_folder() / FILE_NAME
        raise InputError(f"{where} must hold a token of 16 to 200 letters, digits, - and _.")
    return token


def printable(token: str) -> str:
    """Whoever chose the token knows it, and may want it kept out of a service's journal."""
    return f"${VARIABLE}" if os.environ.get(VARIABLE) else token


def _stored_token() -> str:
    path = data_folder() / FILE_NAME
    try:
        if not path.exists():
            with suppress(FileExistsError), written_whole(path, overwrite=False, mode=0o600) as stream:
                stream.write(secrets.token_hex(16).encode())
        return path.read_text("utf-8-sig", errors="replace").strip()
    except (OSError, StorageError) as error:
        raise StorageError(
            f"Cannot keep a token in {path}: make that possible, or set {VARIABLE}."
        ) from error
