"""Where scenarios are kept: each under its id for good, and some under names too."""

import re
import sqlite3
import unicodedata
import zlib
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from routing.errors import InputError, NotFoundError, StorageError
from routing.home import data_folder
from routing.scenarios.database import DAMAGED, transaction
from routing.scenarios.scenario import ID_LENGTH, Scenario, id_of

MAX_UNNAMED_BYTES = 512 * 2**20
MAX_VISITORS_SHARE = 3 / 4
"""Of that quota. The rest stays free for the presenter."""
MAX_SHARE_OF_ROOM = 1 / 100
"""Of the room that visitors have left, for one scenario. So large ones run out long before small ones."""
MAX_NAME_LENGTH = 100
_ID = re.compile(f"[0-9a-f]{{{ID_LENGTH}}}")
_UNEDITED = Scenario()
_SAVED = "SELECT name, id, edit_count, saved_at FROM names JOIN scenarios USING (id)"


class UnknownScenarioError(NotFoundError):
    """No scenario has this id or name."""

    code = "unknown_scenario"


class NameTakenError(InputError):
    """Another scenario is saved under this name."""

    code = "name_taken"


class QuotaError(StorageError):
    """A visitor's scenario is too large for the room that is left."""

    code = "over_quota"


@dataclass(frozen=True)
class Saved:
    """A name, and the scenario that it stands for."""

    name: str
    id: str
    edit_count: int
    saved_at: str
    """In ISO 8601."""


class ScenarioStore:
    """The scenarios of a data folder. Any number of threads and processes may use it at once.

    What a method has returned from is on disk. Every method raises `StorageError` if the store is damaged,
    from a newer release or cannot be written, and `NotFoundError` for an unknown id or name.
    """

    def __init__(self, folder: str | Path | None = None, *, quota_bytes: int = MAX_UNNAMED_BYTES) -> None:
        self.path = Path(folder or data_folder()) / "scenarios.sqlite"
        self._quota_bytes = quota_bytes

    def add(self, scenario: Scenario, *, by_visitor: bool = False) -> str:
        """Keep a scenario without a name, and return its id. Past the quota, raise `StorageError`."""
        if scenario.edits:
            row = _row_of(scenario)
            with transaction(self.path, writes=True) as connection:
                if not _insert(connection, row):
                    return scenario.id
                used_bytes = _unnamed_bytes(connection)
                room_bytes = self._quota_bytes * MAX_VISITORS_SHARE - used_bytes
                if by_visitor and len(row[2]) > room_bytes * MAX_SHARE_OF_ROOM:
                    raise QuotaError(
                        "These edits take more room than a visitor has: make fewer, or ask the presenter."
                    )
                if used_bytes > self._quota_bytes:
                    raise StorageError(
                        f"Unnamed scenarios have filled their {self._quota_bytes / 2**20:,.0f} MiB. "
                        "Make room with `dtroute scenarios --clear-unnamed`, which keeps the saved ones."
                    )
        return scenario.id

    def id_of(self, id_or_name: str) -> str:
        """Return the id that a name stands for now. An id is returned as it is."""
        if _ID.fullmatch(id_or_name):
            return id_or_name
        with transaction(self.path, writes=False) as connection:
            return _find(connection, id_or_name).id

    def load(self, id_or_name: str) -> Scenario:
        """Return the scenario with this id, or the one saved under this name."""
        wanted = self.id_of(id_or_name)
        if wanted == _UNEDITED.id:
            return _UNEDITED
        with transaction(self.path, writes=False) as connection:
            row = connection.execute("SELECT zlib_json FROM scenarios WHERE id = ?", (wanted,)).fetchone()
        if row is None:
            raise UnknownScenarioError(f"There is no scenario with the id {wanted}.")
        try:
            content = zlib.decompress(row[0])
        except (zlib.error, TypeError):
            content = b""
        if id_of(content) != wanted:
            raise StorageError(DAMAGED.format(path=self.path))
        return Scenario.from_json(content)

    def saved(self) -> list[Saved]:
        """Return the named scenarios, in the order of their names."""
        with transaction(self.path, writes=False) as connection:
            found = [Saved(*row) for row in connection.execute(_SAVED)]
        return sorted(found, key=lambda saved: saved.name.casefold())

    def save(self, name: str, scenario: Scenario, *, replace: bool = False) -> Saved:
        """Keep a scenario under a name. A name that stands for another needs `replace`."""
        name, row = _new_name(name), _row_of(scenario)
        now = datetime.now(UTC).isoformat(timespec="seconds")
        with transaction(self.path, writes=True) as connection:
            if not replace:
                _refuse_if_taken(connection, name, unless_by=scenario.id)
            _insert(connection, row)
            connection.execute("REPLACE INTO names VALUES (?, ?, ?)", (name, scenario.id, now))
            return _find(connection, name)

    def duplicate(self, name: str, new_name: str) -> Saved:
        return self.save(new_name, self.load(name))

    def rename(self, name: str, new_name: str) -> Saved:
        new_name = _new_name(new_name)
        with transaction(self.path, writes=True) as connection:
            name = _find(connection, name).name
            if new_name != name:
                _refuse_if_taken(connection, new_name)
            connection.execute("UPDATE names SET name = ? WHERE name = ?", (new_name, name))
            return _find(connection, new_name)

    def delete(self, name: str) -> None:
        """Forget a name. The scenario stays as an unnamed one, so links to its id keep working."""
        with transaction(self.path, writes=True) as connection:
            connection.execute("DELETE FROM names WHERE name = ?", (_find(connection, name).name,))

    def clear_unnamed(self) -> int:
        """Delete every scenario that has no name, which breaks links to them. Return how many."""
        with transaction(self.path, writes=True) as connection:
            return connection.execute("DELETE FROM scenarios WHERE id NOT IN (SELECT id FROM names)").rowcount


def _row_of(scenario: Scenario) -> tuple[str, int, bytes]:
    return scenario.id, len(scenario.edits), zlib.compress(scenario.to_json(), level=1)


def _insert(connection: sqlite3.Connection, row: tuple[str, int, bytes]) -> bool:
    """Return whether the scenario is new."""
    return connection.execute("INSERT OR IGNORE INTO scenarios VALUES (?, ?, ?)", row).rowcount > 0


def _unnamed_bytes(connection: sqlite3.Connection) -> int:
    """The pages in use less the named scenarios, which spares adding up the many unnamed ones."""
    pages, free, page_bytes = (
        connection.execute(f"PRAGMA {figure}").fetchone()[0]
        for figure in ("page_count", "freelist_count", "page_size")
    )
    named = "SELECT total(length(zlib_json)) FROM scenarios WHERE id IN (SELECT id FROM names)"
    return int((pages - free) * page_bytes - connection.execute(named).fetchone()[0])


def _find(connection: sqlite3.Connection, name: str) -> Saved:
    row = connection.execute(f"{_SAVED} WHERE name = ?", (_tidy(name),)).fetchone()
    if row is None:
        raise UnknownScenarioError(f"There is no scenario named {name[:MAX_NAME_LENGTH]!r}.")
    return Saved(*row)


def _refuse_if_taken(connection: sqlite3.Connection, name: str, unless_by: str = "") -> None:
    if connection.execute("SELECT 1 FROM names WHERE name = ? AND id != ?", (name, unless_by)).fetchone():
        raise NameTakenError(f"Another scenario is already named {name!r}.")


def _tidy(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).encode(errors="replace").decode().split())


def _new_name(name: str) -> str:
    name = _tidy(name)
    if not 0 < len(name) <= MAX_NAME_LENGTH or any(unicodedata.category(letter) == "Cc" for letter in name):
        raise InputError(
            f"A scenario's name has 1 to {MAX_NAME_LENGTH} characters, and no control codes.",
            reason="bad_name",
            limit=MAX_NAME_LENGTH,
        )
    if _ID.fullmatch(name):
        raise InputError(
            f"{name} looks like a scenario's id. Choose another name.", reason="reserved_name", name=name
        )
    return name


def saved_name(scenario: Scenario) -> str | None:
    """Return the first name under which the data folder kept this scenario, if any."""
    copies = [each for each in ScenarioStore().saved() if each.id == scenario.id]
    return min(copies, key=lambda each: each.saved_at).name if copies else None
