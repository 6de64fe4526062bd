"""Visitors are not told where the server keeps its files. The presenter and the log are."""

import re
import tempfile
from contextlib import suppress
from pathlib import Path

import flask
import orjson

from routing.home import data_folder
from webapp.server.access import is_presenter

_TROUBLE = re.compile(rb'(?<=")(message|problem)":("(?:[^"\\]|\\.)*")')
"""How JSON tells of an error, a failed job or an unreadable network."""


def install_discretion(app: flask.Flask) -> None:
    """Install it before the log, which then sees each reply first."""
    app.after_request(_without_paths)


def _without_paths(reply: flask.Response) -> flask.Response:
    if reply.mimetype == "application/json" and not reply.direct_passthrough:
        body = reply.get_data()
        if (b'"message":' in body or b'"problem":' in body) and not is_presenter():
            reply.set_data(_TROUBLE.sub(_reworded, body))
    return reply


def _reworded(trouble: re.Match[bytes]) -> bytes:
    text = orjson.loads(trouble[2])
    for spelling, label in _private_folders():
        if spelling in text:
            text = re.sub(rf"(?<![\w/]){re.escape(spelling)}(?![\w-])", label, text)
    return trouble[1] + b'":' + orjson.dumps(text)


def _private_folders() -> list[tuple[str, str]]:
    """Each folder as a message may spell it, the longest first. An `OSError` doubles backslashes."""
    folders = {data_folder().absolute(): "[data folder]"}
    with suppress(OSError):  # there is none on a full disk
        folders.setdefault(Path(tempfile.gettempdir()), "[temporary folder]")
    spellings = {
        spelling: label
        for folder, label in folders.items()
        for path in (str(folder), str(folder.resolve()))
        for spelling in (path, repr(path)[1:-1], path.encode(errors="replace").decode())
    }
    return sorted(spellings.items(), key=lambda pair: -len(pair[0]))
