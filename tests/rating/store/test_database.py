import multiprocessing
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path, PureWindowsPath

import pytest

import rating
from rating import RatingError, Store
from rating.store import database, writing
from tests.rating.store.games import EVERY_KIND, club, game, load, random_games

SAMPLE = Path(__file__).parents[2] / "samples" / "store-v1.db"
SPAWN = multiprocessing.get_context("spawn")
NOBODY = 65534

USES = {"reading": Store.games, "writing": lambda store: store.add(game("Ana > Bo"))}
each_use = pytest.mark.parametrize("use", USES.values(), ids=USES)


def sql(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        return db.execute(statement).fetchall()


def test_a_store_of_version_1_opens_whole(store):
    """The sample is never made again: it stands for the stores that clubs already have."""
    shutil.copy(SAMPLE, store.path)
    assert sql(store.path, "PRAGMA user_version") == [(1,)]
    renamed = replace(EVERY_KIND[1], sides=(("Anaïs B.",), EVERY_KIND[1].sides[1]))
    assert store.numbered() == {
        **dict(enumerate(EVERY_KIND, start=1)),
        2: renamed,
        7: game("Cleo > Dirk"),
    }
    assert load(store, EVERY_KIND).known == 5
    undone = [store.undo().split()[0] for _ in range(6)]
    assert undone == ["removing", "renaming", "renaming", "adding", "adding", "importing"]
    assert not store.numbered()


def test_a_missing_store_is_not_made_by_reading(store):
    with pytest.raises(RatingError, match=r"club\.db: there is no such store"):
        store.games()
    assert not store.path.exists()


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(RatingError, match="there is no folder"):
        Store(tmp_path / "nowhere" / "club.db").add(game("Ana > Bo"))


def test_an_awkward_file_name_is_taken_as_it_is(tmp_path):
    name = "é #1%20.db" if sys.platform == "win32" else "é #1?mode=ro%20.db"  # No ? on Windows.
    Store(tmp_path / name).add(game("Ana > Bo"))
    assert [path.name for path in tmp_path.iterdir()] == [name]


@each_use
@pytest.mark.parametrize(
    "make",
    [
        lambda path: path.write_text("winners,losers\nAna,Bo\n"),
        lambda path: path.write_text("x"),
        lambda path: sql(path, "CREATE TABLE games (id)"),
    ],
    ids=["sheet", "one byte", "another database"],
)
def test_a_file_that_is_no_store_is_left_alone(store, make, use):
    make(store.path)
    before = store.path.read_bytes()
    with pytest.raises(RatingError, match="not a store of games"):
        use(store)
    assert store.path.read_bytes() == before


@each_use
def test_a_folder_is_no_store(tmp_path, use):
    with pytest.raises(RatingError, match="not a store of games"):
        use(Store(tmp_path))


@each_use
def test_a_newer_store_asks_for_an_upgrade(store, use):
    store.add(game("Ana > Bo"))
    sql(store.path, "PRAGMA user_version = 2")
    with pytest.raises(RatingError, match=r"has version 2.* Upgrade"):
        use(store)


@each_use
def test_a_store_cut_short_is_called_damaged(store, use):
    load(store, random_games(500))
    os.truncate(store.path, store.path.stat().st_size // 2)
    with pytest.raises(RatingError, match="damaged"):
        use(store)


@pytest.mark.parametrize("edit", ["sides = 'Ana'", "sides = '[[1],[99]]'", "date = 'Monday'"])
def test_a_row_spoilt_by_hand_is_named(store, edit):
    load(store, random_games(5))
    sql(store.path, f"UPDATE games SET {edit} WHERE id = 3")
    with pytest.raises(RatingError, match=r"club\.db: game 3 is damaged"):
        store.games()


@contextmanager
def bound_by_permissions():
    """Root may write to anything, so for a while be someone else."""
    user = os.geteuid()
    os.seteuid(user or NOBODY)
    try:
        yield
    finally:
        os.seteuid(user)


@pytest.mark.skipif(os.name != "posix", reason="Windows has no POSIX permissions")
@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o777), (0o666, 0o555)])
def test_a_read_only_store_can_be_read_but_not_changed(file_mode, folder_mode):
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder, "club.db"))
        store.add(game("Ana > Bo"))
        store.path.chmod(file_mode)
        store.path.parent.chmod(folder_mode)
        with bound_by_permissions():
            with pytest.raises(RatingError, match="read-only, so nothing was changed"):
                store.add(game("Bo > Ana"))
            assert list(store.games()) == [game("Ana > Bo")]


def test_a_lock_that_is_never_released_is_explained(store, monkeypatch):
    store.add(game("Ana > Bo"))
    monkeypatch.setattr(database, "PATIENCE_SECONDS", 0.01)
    with database.transaction(store.path, write=True), pytest.raises(RatingError, match="locked"):
        store.add(game("Bo > Ana"))


def write_alongside(store, name, start):
    start.wait(60)
    load(store, random_games(200))
    for _ in range(25):
        store.add(game(f"{name} > Ana"))


def test_writers_at_once_lose_nothing_and_repeat_nothing(store):
    names, start = ["Eva", "Finn", "Gus"], SPAWN.Barrier(3)
    writers = [SPAWN.Process(target=write_alongside, args=(store, n, start)) for n in names]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    assert [writer.exitcode for writer in writers] == [0, 0, 0]
    games = list(store.games())
    assert games[:200] == random_games(200)
    assert sorted(added.sides[0][0] for added in games[200:]) == sorted(names * 25)


def big_file():
    return [replace(old, context={"luck" * 50: 1.0}) for old in random_games(15_000, club(20))]


def import_until_killed(store, written):
    insert_games = writing.insert_games

    def insert_and_hang(*arguments):
        insert_games(*arguments)
        written.set()
        time.sleep(600)

    writing.insert_games = insert_and_hang
    load(store, big_file(), "big.csv")


def test_kill_9_in_the_middle_of_an_import_loses_nothing(store):
    load(store, EVERY_KIND)
    size, written = store.path.stat().st_size, SPAWN.Event()
    importer = SPAWN.Process(target=import_until_killed, args=(store, written))
    importer.start()
    reached = written.wait(60)
    importer.kill()
    importer.join()
    assert reached
    assert importer.exitcode < 0
    # The import overflowed SQLite's cache, so half of it is in the file itself.
    assert store.path.stat().st_size > size

    assert list(store.games()) == EVERY_KIND
    assert sql(store.path, "PRAGMA integrity_check") == [("ok",)]
    assert len(load(store, big_file(), "big.csv").added) == 15_000
    assert list(store.path.parent.iterdir()) == [store.path]


def test_reading_a_store_as_a_file_keeps_the_lock_of_a_writer_in_the_same_process(store):
    store.add(game("Ana > Bo"))
    lock = "import sqlite3, sys; sqlite3.connect(sys.argv[1], timeout=0).execute('BEGIN IMMEDIATE')"
    with database.transaction(store.path, write=True):
        assert len(rating.read(store.path)) == 1
        rival = subprocess.run([sys.executable, "-c", lock, store.path], capture_output=True)
    assert b"database is locked" in rival.stderr


def test_a_store_cut_short_is_called_damaged_when_read_as_a_file(store):
    load(store, random_games(500))
    os.truncate(store.path, store.path.stat().st_size // 2)
    with pytest.raises(RatingError, match="the store is damaged"):
        rating.read(store.path)


@pytest.mark.skipif(os.name != "posix", reason="SQLite for Windows never leaves that byte")
def test_the_one_byte_that_starts_a_file_on_a_fat_disk_is_an_empty_store(store):
    store.path.write_bytes(b"x")
    with pytest.raises(RatingError, match="not a store of games"):
        store.add(game("Ana > Bo"))
    store.path.write_bytes(b"S")
    store.add(game("Ana > Bo"))
    assert len(store.games()) == 1


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\nas\club\c.db", "file:////nas/club/c.db"),
        (r"C:\my club\50%?.db", "file:///C:/my%20club/50%25%3F.db"),
    ],
)
def test_windows_paths_leave_the_authority_empty_as_sqlite_requires(path, uri):
    assert database.file_uri(PureWindowsPath(path)) == uri
