"""The store's file: its schema, its version, and transactions on it.

SQLite's default rollback journal is kept: at rest the store is one file, which is safe to copy.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from urllib.parse import quote

from rating.errors import RatingError

VERSION = 1
APPLICATION_ID = int.from_bytes(b"WHST")
PATIENCE_SECONDS = 120

# Every row belongs to the change that wrote it, so deleting the last change undoes it.
_SCHEMA = f"""
CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    made TEXT NOT NULL,
    description TEXT NOT NULL
);
CREATE TABLE players (
    id INTEGER PRIMARY KEY,
    change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
    name TEXT NOT NULL
);
CREATE TABLE renames (
    change INTEGER PRIMARY KEY REFERENCES changes ON DELETE CASCADE,
    player INTEGER NOT NULL REFERENCES players,
    becomes INTEGER NOT NULL REFERENCES players
);
CREATE TABLE games (
    id INTEGER PRIMARY KEY,
    change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
    sides TEXT NOT NULL,
    tied INTEGER NOT NULL,
    weight REAL NOT NULL,
    date TEXT,
    margin REAL,
    cluster INTEGER,
    context TEXT
);
CREATE TABLE removals (
    game INTEGER PRIMARY KEY REFERENCES games,
    change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE
);
CREATE TABLE sources (
    id INTEGER PRIMARY KEY,
    change INTEGER NOT NULL REFERENCES changes ON DELETE CASCADE,
    name TEXT,
    games TEXT NOT NULL
);
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {VERSION}
"""

_TROUBLES = {
    sqlite3.SQLITE_BUSY: ("another program keeps the store locked", "Close it and try again."),
    sqlite3.SQLITE_CORRUPT: ("the store is damaged", "Restore it from a copy."),
    sqlite3.SQLITE_READONLY: (
        "the store or its folder is read-only",
        "Allow writing to both, or work on a copy.",
    ),
}


class DamagedRow(Exception):
    """A row that this program cannot have written. The message names it."""


@contextmanager
def transaction(path: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing on an existing store, waiting in turn behind other writers."""
    if not path.exists():
        raise RatingError(
            f"{path}: there is no such store. Check the path; "
            "`whist store add` and `whist store import` start a new one."
        )
    with _connect(path, "rw", write) as db:
        _check_format(db, path)
        yield db


def is_database(path: Path) -> bool:
    """Asked of SQLite itself, since closing a plain handle would drop other threads' locks."""
    if not path.is_file():
        return False
    uri = f"{file_uri(path.absolute())}?mode=ro&immutable=1"  # So that it waits for no lock.
    try:
        with closing(sqlite3.connect(uri, uri=True)) as db:
            return bool(db.execute("PRAGMA page_count").fetchone()[0])
    except sqlite3.DatabaseError as error:
        return _code(error) == sqlite3.SQLITE_CORRUPT


def file_uri(absolute: PurePath) -> str:
    """Unlike `as_uri`, it keeps a network share's host in the path, where SQLite wants it."""
    text = quote(os.fsencode(absolute.as_posix()), safe="/:")
    return f"file://{'' if text.startswith('/') else '/'}{text}"


def create_if_missing(path: Path) -> None:
    if not path.parent.is_dir():
        raise RatingError(f"{path}: there is no folder {path.parent}. Check the path.")
    # On a Mac's FAT disk SQLite starts a new file with an S, so it takes any one byte for empty.
    if path.is_file() and path.stat().st_size == 1 and path.read_bytes()[:1] != b"S":
        raise _not_a_store(path)
    with _connect(path, "rwc", write=True) as db:
        # Asked under the lock, since another process may be creating the same store.
        if path.stat().st_size <= 1:
            for statement in _SCHEMA.split(";"):  # `executescript` would commit first.
                db.execute(statement)
        _check_format(db, path)


@contextmanager
def _connect(path: Path, mode: str, write: bool) -> Iterator[sqlite3.Connection]:
    # Readers too open with "rw": a read-only connection cannot roll back what a killed writer
    # left, and SQLite falls back to reading by itself when the file is write-protected.
    uri = f"{file_uri(path.absolute())}?mode={mode}"
    try:
        db = sqlite3.connect(uri, uri=True, timeout=PATIENCE_SECONDS, isolation_level=None)
        with closing(db), db:
            db.execute("PRAGMA foreign_keys = ON")
            # A reader that turns writer fails at once instead of waiting, so writers lock first.
            db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield db
    except DamagedRow as error:
        raise RatingError(f"{path}: {error} is damaged. Restore the store from a copy.") from error
    except sqlite3.DatabaseError as error:
        raise _explain(error, path) from error


def _check_format(db: sqlite3.Connection, path: Path) -> None:
    if db.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise _not_a_store(path)
    version = db.execute("PRAGMA user_version").fetchone()[0]
    if version > VERSION:
        raise RatingError(
            f"{path}: this store has version {version}, and this release reads up to version "
            f"{VERSION}. Upgrade namur-whist."
        )


def _not_a_store(path: Path) -> RatingError:
    return RatingError(
        f"{path}: this is not a store of games. To put a file of results into a store, "
        "run `whist store import STORE FILE`."
    )


def _code(error: sqlite3.DatabaseError) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _explain(error: sqlite3.DatabaseError, path: Path) -> RatingError:
    code = _code(error)
    if code == sqlite3.SQLITE_NOTADB or path.is_dir():
        return _not_a_store(path)
    trouble, remedy = _TROUBLES.get(
        code, (str(error), "Check the free space, and your rights to the file and its folder.")
    )
    return RatingError(f"{path}: {trouble}, so nothing was changed. {remedy}")
