"""A row for each player of each game, with a place or a score."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rating.games.hypergraph import Floats, Integers
from rating.games.names import name_key
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import read_numbers
from rating.readers.cells.sides import Splitter
from rating.readers.header import Header
from rating.readers.layouts.standings import by_rank, by_sign, parse_mark
from rating.readers.results import Layout, Results
from rating.readers.table import Column, Table

_PLAYER = vocabulary.PLAYER - {"id"} | {"driver", "runner", "competitor"}
_MERIT = vocabulary.SCORE | vocabulary.RESULT | {"won", "win"}


@dataclass(frozen=True)
class Entries:
    game: int
    player: int
    outcome: int
    is_place: bool
    team: Sequence[int]

    @property
    def columns(self) -> list[int]:
        return [self.game, self.player, self.outcome, *self.team]

    def read(self, table: Table) -> Results:
        game, player, outcome = (table[index] for index in self.columns[:3])
        table.notes.append(
            f"a row for each {shown(player.name)} of a {shown(game.name)}, "
            f"{'lowest' if self.is_place else 'highest'} {shown(outcome.name)} first"
        )
        table.reject(~game.filled(), lambda _: f"there is nothing under {shown(game.name)}")
        table.reject(~player.filled(), lambda _: f"there is nothing under {shown(player.name)}")
        merits = read_numbers(table, outcome, lambda _: False, parse_mark)
        rows, games = self._group(table)
        if self.team:
            _check_teams(table, table[self.team[0]], games, merits)
        table.reject(rows[games[table.bad]], lambda _: "another row of its game is bad")

        named = Splitter(table.roster, ()).split(player)
        games, merits = games[named.games], np.nan_to_num(merits[named.games])
        if not self.is_place and (merits < 0).any():
            order = np.argsort(games, kind="stable")
            seats, tied = by_sign(games[order], named.players[order], merits[order]), None
        else:
            merits = -merits if self.is_place else merits
            seats, tied = by_rank(games, named.players, merits, len(rows))
        lacking = ("winners", "opponents in the other rows of its game")
        return Results(rows, seats, tied=tied, lacking=lacking, covers_rows=False)

    def _group(self, table: Table) -> tuple[Integers, Integers]:
        """The first row of each game, and each row's game. Numbering may start anew each day."""
        labels = table[self.game].keyed(name_key)
        keys = labels.codes.astype(np.int64)
        if table.dates is not None:
            keys += len(labels.values) * np.unique(table.dates, return_inverse=True)[1]
        _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
        rows = np.sort(first)
        return rows, np.searchsorted(rows, first[inverse])


def recognise(header: Header) -> Layout | None:
    game, player = _columns(header, vocabulary.GAME), _columns(header, _PLAYER)
    places, merits = header.matching(vocabulary.PLACE), header.matching(_MERIT)
    if not (game and player and (places or merits)):
        return None
    for found in game, player:
        if found[1:]:
            raise header.doubt(found, "could serve the same end", "Leave one out with --ignore.")
    team = header.matching(vocabulary.TEAM)[:1]
    return Entries(game[0], player[0], (places or merits)[0], bool(places), team)


def _check_teams(table: Table, team: Column, games: Integers, merits: Floats) -> None:
    """Sides are made from equal results, which must then be just the teams."""

    def first_alike(labels: NDArray[Any]) -> Integers:
        distinct, codes = np.unique(labels, return_inverse=True)
        keys = games * len(distinct) + codes
        _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
        return first[inverse]

    table.reject(
        first_alike(team.map(name_key, object)) != first_alike(merits),
        lambda _: (
            f"partners must share a result that their opponents do not; if {shown(team.name)} "
            "does not hold the sides, leave it out with --ignore"
        ),
    )


def _columns(header: Header, names: Collection[str]) -> list[int]:
    endings = ("", " id", " name", " no", " number")
    return header.matching({name + ending for name in names for ending in endings})
