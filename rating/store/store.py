"""The store as its users see it: a list of games, and changes that can each be undone."""

import datetime
import os
import sqlite3
from collections.abc import Iterable, Mapping
from pathlib import Path

from rating.errors import RatingError
from rating.games.hypergraph import Game, Hypergraph, as_hypergraph
from rating.games.names import name_key, tidy
from rating.games.wording import described
from rating.store.database import create_if_missing, transaction
from rating.store.matching import Repeats
from rating.store.players import Players
from rating.store.rows import kept_games
from rating.store.writing import Receipt, write_source


class Store:
    """Games in one SQLite file, which the first `add` or `import_games` creates.

    Each method is one transaction, so several processes may share a store, and none is left open.
    A method raises `RatingError`, and changes nothing, if the file is missing, damaged, locked or
    no store, or if what it is asked makes no sense.

    >>> import rating, tempfile
    >>> folder = tempfile.TemporaryDirectory()
    >>> store = rating.Store(f"{folder.name}/club.db")
    >>> receipt = store.add(rating.Game((("Ana", "Bo"), ("Cloe", "Dirk"))))
    >>> merged = store.rename("Cloe", "Cleo")
    >>> store.games().players
    ('Ana', 'Bo', 'Cleo', 'Dirk')
    >>> store.undo().startswith("renaming Cloe to Cleo")
    True
    >>> folder.cleanup()
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)

    def games(self) -> Hypergraph:
        """All the games that were not removed, oldest first, under the players' present names."""
        with transaction(self.path) as db:
            return Hypergraph.from_games(game for _, game in kept_games(db, Players(db)))

    def numbered(self) -> dict[int, Game]:
        """The games by the number that `remove` takes, oldest first."""
        with transaction(self.path) as db:
            return dict(kept_games(db, Players(db)))

    def add(self, game: Game) -> Receipt:
        """Record a game, even if one just like it is there.

        Games added with the same `cluster` share it, whenever they are added.
        """
        _check(game)
        games = Hypergraph.from_games([game])
        create_if_missing(self.path)
        with transaction(self.path, write=True) as db:
            change = _begin_change(db, f"adding {described(game)}")
            return write_source(db, change, None, games, "add", game.cluster)

    def import_games(
        self, files: Mapping[str, Hypergraph | Iterable[Game]], repeats: Repeats = "auto"
    ) -> dict[str, Receipt]:
        """Add what is new in some files, given by name, as one change.

        With `repeats="auto"`, games count as already there when their file is a version of an
        earlier one. `"skip"` leaves out any game like a stored one, and `"add"` leaves out none.
        Each file's clusters are its own. The result has a `Receipt` for each file.
        """
        if repeats not in ("auto", "skip", "add"):
            raise RatingError(f"repeats is {repeats!r}. Choose from auto, skip and add.")
        if not isinstance(files, Mapping):
            raise RatingError(
                f"import_games takes games by the name of their file, not {type(files).__name__}. "
                'Give {"club.csv": rating.read("club.csv")}.'
            )
        names = {file: tidy(Path(file).name) for file in files}
        packed = {file: as_hypergraph(games) for file, games in files.items()}
        create_if_missing(self.path)
        with transaction(self.path, write=True) as db:
            change = _begin_change(db, f"importing {', '.join(names.values())}")
            receipts = {
                file: write_source(db, change, names[file], games, repeats)
                for file, games in packed.items()
            }
            if not any(receipt.added for receipt in receipts.values()):
                db.rollback()  # Or the next `undo` would seem to do nothing.
            return receipts

    def rename(self, old: str, new: str) -> bool:
        """Give a player another name, now and in later imports. Say whether two were merged."""
        with transaction(self.path, write=True) as db:
            players = Players(db)
            player, other = players.require(old), players.bearer(new)
            was = players.name_of(player)
            if was == tidy(new):
                raise RatingError(f"{tidy(old)} is already called {was}. Nothing was changed.")
            change = _begin_change(db, f"renaming {was} to {tidy(new)}")
            if other is None or other == player:
                becomes = players.enrol(new, change)
            else:
                _refuse_if_they_met(kept_games(db, players), was, players.name_of(other))
                becomes = other
            db.execute("INSERT INTO renames VALUES (?, ?, ?)", (change, player, becomes))
            return becomes == other

    def remove(self, *numbers: int) -> dict[int, Game]:
        """Strike games out and return them. Importing their file again leaves them out."""
        with transaction(self.path, write=True) as db:
            wanted = set(numbers)
            games = {n: game for n, game in kept_games(db, Players(db)) if n in wanted}
            if unknown := wanted - games.keys():
                raise RatingError(
                    f"{self.path}: there is no game {min(unknown)}. "
                    "`whist store list` shows the numbers."
                )
            change = _begin_change(db, f"removing game {', '.join(map(str, games))}")
            db.executemany("INSERT INTO removals VALUES (?, ?)", [(n, change) for n in games])
            return games

    def undo(self) -> str:
        """Take back the last add, import, rename or removal, and say what it was."""
        with transaction(self.path, write=True) as db:
            last = db.execute("SELECT * FROM changes ORDER BY id DESC LIMIT 1").fetchone()
            if last is None:
                raise RatingError(f"{self.path}: there is nothing to undo.")
            change, made, description = last
            db.execute("DELETE FROM changes WHERE id = ?", (change,))
            return f"{description} ({datetime.datetime.fromisoformat(made):%Y-%m-%d %H:%M})"


def _begin_change(db: sqlite3.Connection, description: str) -> int:
    made = datetime.datetime.now().astimezone().isoformat(timespec="seconds")
    db.execute("INSERT INTO changes VALUES (NULL, ?, ?)", (made, description))
    return int(db.execute("SELECT last_insert_rowid()").fetchone()[0])


def _check(game: Game) -> None:
    if not isinstance(game, Game):
        raise RatingError(
            f"add takes a rating.Game, not {type(game).__name__}. "
            'Give rating.Game((("Ana", "Bo"), ("Cleo", "Dirk"))).'
        )
    if len(game.sides) < 2 or any(isinstance(side, str) or not side for side in game.sides):
        raise RatingError("A game needs winners and losers, with one name or more on each side.")
    seen = set()
    for name in (name for side in game.sides for name in side):
        if name_key(name) in seen:
            raise RatingError(f"{tidy(name)} is in this game twice. Name each player once.")
        seen.add(name_key(name))


def _refuse_if_they_met(games: Iterable[tuple[int, Game]], one: str, other: str) -> None:
    for number, game in games:
        if {one, other} <= {name for side in game.sides for name in side}:
            raise RatingError(
                f"{one} and {other} both played in game {number}, so they cannot be one player. "
                "If that game is wrong, take it out with `whist store remove`."
            )
