"""Who played with and against whom, and who declared which contract."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Hypergraph


class WinRecord(NamedTuple):
    """Games and wins by weight. Tied sides share the win."""

    games: float
    wins: float


@dataclass(frozen=True)
class CrossTable:
    """Records in rows and columns, both named."""

    rows: dict[str, int]
    columns: tuple[str, ...]
    games: sparse.csr_array
    wins: sparse.csr_array

    def row(self, name: str) -> dict[str, WinRecord]:
        """The row's records, most games first."""
        games, wins = (_cells(matrix, self.rows[name]) for matrix in (self.games, self.wins))
        return {
            self.columns[column]: WinRecord(games[column], wins.get(column, 0.0))
            for column in sorted(games, key=lambda column: (-games[column], self.columns[column]))
        }


def partners(games: Hypergraph) -> CrossTable:
    sides, game = _sides(games), _game_of_side(games)
    is_first = np.arange(len(game)) == games.game_starts[game]
    share = np.where(games.tied[game], 1 / np.diff(games.game_starts)[game], is_first)
    played, won = (_count(sides, sides, games.weights[game] * part) for part in (1, share))
    return _between_players(games, played, won)


def opponents(games: Hypergraph) -> CrossTable:
    """In a finishing order, a player beats everyone further down."""
    sides, game = _sides(games), _game_of_side(games)
    won = sparse.csr_array((len(games.players),) * 2)
    for gap in range(1, np.diff(games.game_starts).max()):
        upper = np.flatnonzero(game[:-gap] == game[gap:])
        better, worse, weights = sides[upper], sides[upper + gap], games.weights[game[upper]]
        shared = weights * games.tied[game[upper]] / 2
        won += _count(better, worse, weights - shared) + _count(worse, better, shared)
    return _between_players(games, won + won.T, won)


def contracts(games: Hypergraph) -> tuple[dict[str, WinRecord], CrossTable] | None:
    """How often each contract was declared and made, in all and by each player, if known."""
    column = games.context.get("contract")
    if column is None or not len(known := np.flatnonzero((column.values != 0) & ~games.tied)):
        return None
    made, codes, weights = column.values[known] > 0, column.codes[known], games.weights[known]
    kinds = tuple(kind or "contract" for kind in column.categories)
    counts = [np.bincount(codes, weights * part, len(kinds)) for part in (1, made)]
    totals = {
        kinds[code]: WinRecord(counts[0][code], counts[1][code])
        for code in np.argsort(-counts[0], kind="stable")
        if counts[0][code]
    }
    declarers = _sides(games)[games.game_starts[known] + ~made]
    declared = sparse.eye_array(len(kinds), format="csr")[codes]
    matrices = (_count(declarers, declared, weights * part) for part in (1, made))
    return totals, CrossTable(_numbers(games), kinds, *matrices)


def _sides(games: Hypergraph) -> sparse.csr_array:
    """A row a side, with a 1 for each of its players."""
    cells = np.ones(len(games.members)), games.members, games.side_starts
    return sparse.csr_array(cells, shape=(len(games.side_starts) - 1, len(games.players)))


def _game_of_side(games: Hypergraph) -> np.ndarray:
    return np.repeat(np.arange(len(games)), np.diff(games.game_starts))


def _count(rows: sparse.csr_array, columns: sparse.csr_array, weights: Floats) -> sparse.csr_array:
    """The weight that each column of `rows` has in common with each column of `columns`."""
    return sparse.csr_array(rows.T @ sparse.diags_array(weights) @ columns)


def _between_players(
    games: Hypergraph, played: sparse.csr_array, won: sparse.csr_array
) -> CrossTable:
    others = played - sparse.diags_array(played.diagonal())
    return CrossTable(_numbers(games), games.players, sparse.csr_array(others), won)


def _numbers(games: Hypergraph) -> dict[str, int]:
    return {name: number for number, name in enumerate(games.players)}


def _cells(matrix: sparse.csr_array, row: int) -> dict[int, float]:
    span = slice(matrix.indptr[row], matrix.indptr[row + 1])
    cells = zip(matrix.indices[span].tolist(), matrix.data[span].tolist(), strict=True)
    return {column: value for column, value in cells if value}
