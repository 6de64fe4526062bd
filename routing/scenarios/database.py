"""The SQLite file that holds the scenarios: its schema, and transactions that fail in plain words."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from routing.errors import StorageError

SCHEMA_VERSION = 1
_SCHEMA = (
    "CREATE TABLE scenarios (id TEXT PRIMARY KEY, edit_count INTEGER NOT NULL, zlib_json BLOB NOT NULL)",
    "CREATE TABLE names (name TEXT PRIMARY KEY, id TEXT NOT NULL, saved_at TEXT NOT NULL)",
    f"PRAGMA user_version = {SCHEMA_VERSION}",
)
_WAIT_FOR_LOCK_S = 20

_NOT_WRITABLE = "Cannot write to {path}: make its folder writable, or set DTROUTE_HOME to another."
DAMAGED = "{path} is damaged. Restore it from a backup, or move it away to start with no scenarios."
_TROUBLE_BY_CODE = {
    sqlite3.SQLITE_BUSY: "{path} is locked by another program. Close that, and try again.",
    sqlite3.SQLITE_FULL: "Cannot write to {path}: the disk is full.",
    sqlite3.SQLITE_IOERR: "Cannot use {path}: the disk is full or failing.",
    sqlite3.SQLITE_READONLY: _NOT_WRITABLE,
    sqlite3.SQLITE_CANTOPEN: _NOT_WRITABLE,
    sqlite3.SQLITE_PERM: _NOT_WRITABLE,
}


@contextmanager
def transaction(path: Path, *, writes: bool) -> Iterator[sqlite3.Connection]:
    """Give a connection whose changes are all on disk when the block ends, or else none of them.

    Reading creates nothing. The rollback journal is used rather than WAL, because it lets a read-only
    folder be read and works on network drives.

    Raises:
        StorageError: The file is damaged or from a newer release, or it cannot be written.
    """
    try:
        if writes:
            path.parent.mkdir(parents=True, exist_ok=True)
        with closing(_begin(path if writes or path.exists() else ":memory:", writes)) as connection:
            version = connection.execute("PRAGMA user_version").fetchone()[0]
            if version > SCHEMA_VERSION:
                raise StorageError(f"{path} is from a newer release of dtroute. Upgrade to open it.")
            if version != SCHEMA_VERSION:
                _create_tables(connection, path, writes)
            yield connection
            connection.commit()
    except sqlite3.DatabaseError as error:
        primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        raise StorageError(_TROUBLE_BY_CODE.get(primary_code, DAMAGED).format(path=path)) from error
    except OSError as error:
        raise StorageError(f"Cannot use {path.parent}: {error.strerror or error}.") from error


def _begin(path: Path | str, writes: bool) -> sqlite3.Connection:
    connection = sqlite3.connect(path, timeout=_WAIT_FOR_LOCK_S, isolation_level=None)
    try:
        # A writer takes the lock first, so that what it then reads cannot change under it.
        connection.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _create_tables(connection: sqlite3.Connection, path: Path, writes: bool) -> None:
    if connection.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise StorageError(DAMAGED.format(path=path))
    # A reader of a store that no writer has set up yet gets empty tables of its own.
    for statement in _SCHEMA if writes else (table.replace("TABLE", "TEMP TABLE") for table in _SCHEMA[:-1]):
        connection.execute(statement)
