"""A list of edits, named by its content."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import orjson

from routing.errors import InputError
from routing.nesting import require_shallow
from routing.scenarios.edit import Edit

FORMAT_VERSION = 2
"""The newest format. Version 2 adds the effect `speed_limit_kmh`."""
ID_LENGTH = 20
MAX_EDITS = 1_000_000
MAX_AREAS = 200
"""Each area is a pass over the whole network, while the other selectors are looked up."""


@dataclass(frozen=True, init=False, repr=False)
class Scenario:
    """Edits in order. It never changes, and it fits any network that has the roads it speaks of."""

    edits: tuple[Edit, ...]

    def __init__(self, edits: Iterable[Edit] = ()) -> None:
        object.__setattr__(self, "edits", tuple(edits))
        if len(self.edits) > MAX_EDITS:
            raise InputError(
                f"A scenario may have {MAX_EDITS:,} edits, not {len(self.edits):,}.",
                reason="too_many_edits",
                limit=MAX_EDITS,
            )
        if (areas := sum(edit.selector == "area" for edit in self.edits)) > MAX_AREAS:
            raise InputError(
                f"A scenario may have {MAX_AREAS} areas, not {areas:,}.",
                reason="too_many_areas",
                limit=MAX_AREAS,
            )

    def __repr__(self) -> str:
        return f"<Scenario {self.id} of {len(self.edits):,} edits>"

    @cached_property
    def id(self) -> str:
        """A hash of the edits and their order."""
        return id_of(self.to_json())

    def to_json(self) -> bytes:
        """Return the scenario as it is stored and exported. Equal scenarios give equal bytes."""
        return self._json

    @cached_property
    def _json(self) -> bytes:
        # The oldest format that holds the edits, so that ids stay and older releases read what they can.
        version = 2 if any(edit.effect == "speed_limit_kmh" for edit in self.edits) else 1
        return orjson.dumps({"version": version, "edits": [edit.columns() for edit in self.edits]})

    @classmethod
    def from_json(cls, content: bytes | str) -> "Scenario":
        """Read what `to_json` gave, also after an editor has saved it as UTF-16 or with a byte order mark."""
        text = _as_text(content)
        require_shallow(text, "This scenario")
        try:
            document = orjson.loads(text)
        except ValueError as error:
            raise InputError(
                f"This is no scenario file: it is not JSON ({error}).", reason="no_scenario_file"
            ) from error
        if not isinstance(document, dict):
            document = {}
        version = document.get("version", FORMAT_VERSION)
        if not any(version in (known, str(known)) for known in range(1, FORMAT_VERSION + 1)):
            raise InputError(
                f"This scenario has format version {version!r:.20}, and this release reads up to version "
                f"{FORMAT_VERSION}. Upgrade dtroute.",
                reason="newer_format",
            )
        if not isinstance(document.get("edits"), list):
            raise InputError("This is no scenario file: it has no list of edits.", reason="no_scenario_file")
        return cls(edits_of(document["edits"]))


def id_of(content: bytes) -> str:
    """Return the id of the scenario whose JSON form this is."""
    return hashlib.sha256(content).hexdigest()[:ID_LENGTH]


def edits_of(rows: Iterable[Any]) -> list[Edit]:
    """Turn the JSON forms of edits into edits. An error says which one is at fault, counting from 1."""
    edits: list[Edit] = []
    try:
        for row in rows:
            if not isinstance(row, dict):
                raise InputError("An edit is an object with one selector and one effect.")
            edits.append(Edit(**row))
    except InputError as error:
        raise InputError(f"Edit {len(edits) + 1}: {error}") from error
    return edits


def _as_text(content: bytes | str) -> str:
    if isinstance(content, bytes):
        try:
            content = content.decode(json.detect_encoding(content))
        except UnicodeDecodeError as error:
            raise InputError("This scenario file has an unknown encoding. Save it as UTF-8.") from error
    return content.removeprefix("\N{BYTE ORDER MARK}")
