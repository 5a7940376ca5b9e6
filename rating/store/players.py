"""The store's players, under their present names and every former one."""

import difflib
import sqlite3

from rating.errors import RatingError
from rating.games.names import name_key, tidy


class Players:
    """A rename points one player at another, so that games never need rewriting."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._names: dict[int, str] = dict(db.execute("SELECT id, name FROM players ORDER BY id"))
        self._present = {player: player for player in self._names}
        for old, new in db.execute("SELECT player, becomes FROM renames ORDER BY change DESC"):
            self._present[old] = self._present[new]
        # When a name was used twice, the player who bears it now comes last and so keeps it.
        in_turn = sorted(self._names, key=lambda player: self._present[player] == player)
        self._by_key = {name_key(self._names[p]): self._present[p] for p in in_turn}

    def names(self) -> list[str]:
        return [name for player, name in self._names.items() if self._present[player] == player]

    def name_of(self, player: int) -> str:
        return self._names[self._present[player]]

    def find(self, name: str) -> int | None:
        """The player who has this name, or once had it."""
        return self._by_key.get(name_key(name))

    def bearer(self, name: str) -> int | None:
        """The player who has this name now."""
        player = self.find(name)
        return player if player and name_key(self.name_of(player)) == name_key(name) else None

    def require(self, name: str) -> int:
        player = self.find(name)
        if player is None:
            close = difflib.get_close_matches(name, self.names(), n=1)
            hint = f"Did you mean {close[0]}?" if close else "`whist store list` shows the names."
            raise RatingError(f"Nobody in the store is called {tidy(name)}. {hint}")
        return player

    def enrol(self, name: str, change: int) -> int:
        if not tidy(name):
            raise RatingError("A player's name is empty. Give each player a name.")
        player: int = self._db.execute(
            "INSERT INTO players VALUES (NULL, ?, ?)", (change, tidy(name))
        ).lastrowid  # type: ignore[assignment]
        self._names[player], self._present[player] = tidy(name), player
        self._by_key[name_key(name)] = player
        return player
