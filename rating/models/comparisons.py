"""Games as rows of a signed incidence matrix: +1 for each winner, -1 for each loser."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rating.errors import RatingError
from rating.games.hypergraph import Floats, Hypergraph, Indices, gather
from rating.games.preparation import has_orders
from rating.kernel.jit import compiled, in_parts

MOST_ENTRIES = 200_000_000


class Matrix(NamedTuple):
    """A sparse matrix as compiled code takes it. A line is a row or, if stored so, a column."""

    line_starts: Indices
    indices: Indices
    values: Floats


@dataclass(frozen=True, eq=False)
class Duels:
    """Side `winners[d]` beat side `losers[d]` in game `games[d]`.

    A game of two sides is one duel, and a finishing order is one for each pair of its sides. A tie
    is two duels of half the weight; the second, with `signs[d] == -1`, has its sides swapped.
    """

    winners: Indices
    losers: Indices
    games: Indices
    weights: Floats
    signs: np.ndarray

    @classmethod
    def of(cls, graph: Hypergraph) -> Duels:
        games, winners = np.arange(len(graph), dtype=np.int32), graph.game_starts[:-1]
        losers, weights = winners + 1, graph.weights
        if has_orders(graph):
            game_of_side = np.repeat(games, np.diff(graph.game_starts))
            sides = np.arange(len(game_of_side), dtype=np.int32)
            beaten = graph.game_starts[game_of_side + 1] - sides - 1
            _require_room(2 * beaten.sum(dtype=np.int64))
            winners = np.repeat(sides, beaten)
            losers = winners + 1 + _counting_up(beaten)
            games = game_of_side[winners]
            weights = weights[games]
        signs = np.ones(len(games), np.int8)
        if not graph.tied.any():
            return cls(winners, losers, games, weights, signs)
        tied = graph.tied[games]
        return cls(
            winners=np.append(winners, losers[tied]),
            losers=np.append(losers, winners[tied]),
            games=np.append(games, games[tied]),
            weights=np.append(np.where(tied, weights / 2, weights), weights[tied] / 2),
            signs=np.append(signs, -signs[tied]),
        )


@dataclass(frozen=True, eq=False)
class Comparisons:
    """The matrix has a column for each player, then one for each context effect.

    Row `r` comes from duel `origins[r]`, or from duel `r` when `origins` is `None`.
    """

    stored: sparse.csr_array  # In a byte an entry, as long as all are +1 or -1.
    players: int
    duels: Duels
    origins: Indices | None = None
    has_repeats: bool = False
    is_pairwise: bool = False  # Whether every row is just one winner, then one loser.

    @classmethod
    def of_sides(cls, graph: Hypergraph) -> Comparisons:
        """A row a duel. A player on both sides has two entries in it, until `netted`."""
        duels = Duels.of(graph)
        return cls._build(graph, graph.side_starts, duels.winners, duels.losers, duels, None)

    @classmethod
    def of_players(cls, graph: Hypergraph) -> Comparisons:
        """A row for each winner of a duel against each of its losers."""
        if len(graph.members) == graph.game_starts[-1]:
            return cls.of_sides(graph)
        duels, sizes = Duels.of(graph), np.diff(graph.side_starts)
        pairs = sizes[duels.winners].astype(np.int64) * sizes[duels.losers]
        _require_room(2 * pairs.sum())
        places, starts = gather(graph.side_starts, duels.winners)
        duel_of_place = np.repeat(np.arange(len(pairs), dtype=np.int32), np.diff(starts))
        losers, starts = gather(graph.side_starts, duels.losers[duel_of_place])
        winners, origins = (np.repeat(each, np.diff(starts)) for each in (places, duel_of_place))
        alone = np.arange(len(graph.members) + 1, dtype=np.int32)
        return cls._build(graph, alone, winners, losers, duels, origins)

    @classmethod
    def _build(
        cls,
        graph: Hypergraph,
        side_starts: Indices,
        winners: Indices,
        losers: Indices,
        duels: Duels,
        origins: Indices | None,
    ) -> Comparisons:
        rows, players = len(winners), len(graph.players)
        starts = np.zeros(rows + 1, np.int32)
        _require_room(entries := _measure_rows(side_starts, winners, losers, starts))
        columns, signs = np.empty(entries, np.int32), np.empty(entries, np.int8)

        def fill(first: int, last: int) -> bool:
            part = winners[first:last], losers[first:last], starts[first:last]
            return _fill_rows(graph.members, side_starts, *part, columns, signs, players)

        has_repeats = any(in_parts(fill, rows))
        matrix = sparse.csr_array((signs, columns, starts), shape=(rows, players))
        is_pairwise = entries == 2 * rows and not has_repeats
        return cls(matrix, players, duels, origins, has_repeats, is_pairwise=is_pairwise)

    def netted(self) -> Comparisons:
        """With one entry a player, so that whoever is on both sides drops out of the row."""
        if not self.has_repeats:
            return self
        matrix = self.matrix.copy()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
        if (np.abs(matrix.data) == 1).all():
            matrix = matrix.astype(np.int8)
        return replace(self, stored=matrix, has_repeats=False)

    def with_effects(self, by_game: sparse.csr_array) -> Comparisons:
        """Add columns that have a row a game, seen from its first side."""
        columns = by_game[self.games]
        columns.data *= np.repeat(self.by_row(self.duels.signs), np.diff(columns.indptr))
        return self.with_columns(columns)

    def with_columns(self, columns: sparse.csr_array) -> Comparisons:
        matrix = sparse.hstack([self.matrix, columns], format="csr")
        return replace(self, stored=matrix, is_pairwise=False)

    def by_row(self, by_duel: np.ndarray) -> np.ndarray:
        return by_duel if self.origins is None else by_duel[self.origins]

    def by_duel(self, by_row: Floats) -> Floats:
        """The mean over each duel's rows."""
        if self.origins is None:
            return by_row
        return np.bincount(self.origins, by_row) / np.bincount(self.origins)

    @property
    def only_signs(self) -> bool:
        return bool(self.stored.dtype == np.int8)

    @cached_property
    def matrix(self) -> sparse.csr_array:
        """In floats, which the fastest paths do without."""
        stored = self.stored
        entries = stored.data.astype(float, copy=False), stored.indices, stored.indptr
        return sparse.csr_array(entries, stored.shape)

    @cached_property
    def incidence(self) -> sparse.csr_array:
        """The players' columns."""
        has_effects = self.matrix.shape[1] > self.players
        return self.matrix[:, : self.players] if has_effects else self.matrix

    @cached_property
    def widest(self) -> int:
        """The most entries in a row."""
        return 2 if self.is_pairwise else int(np.diff(self.stored.indptr).max())

    @cached_property
    def weights(self) -> Floats:
        return self.by_row(self.duels.weights)

    @cached_property
    def games(self) -> Indices:
        return self.by_row(self.duels.games)


def arrays(matrix: sparse.csr_array | sparse.csc_array) -> Matrix:
    """A matrix for compiled code. Unsigned indices spare it a test for negative ones."""
    starts, columns = (
        each.astype(np.int32, copy=False).view(np.uint32)
        for each in (matrix.indptr, matrix.indices)
    )
    return Matrix(starts, columns, matrix.data)


def _counting_up(lengths: Indices) -> Indices:
    """0, 1, 2, 0, 1 for the lengths 3 and 2."""
    ends = np.cumsum(lengths, dtype=np.int32)
    return np.arange(ends[-1], dtype=np.int32) - np.repeat(ends - lengths, lengths)


def _require_room(entries: int | np.integer) -> None:
    if entries > MOST_ENTRIES:
        raise RatingError(
            f"Comparing every side or player with every other takes {entries:,} entries here, and "
            f"the limit is {MOST_ENTRIES:,}. Rate fewer games, or smaller ones."
        )


@compiled
def _measure_rows(side_starts: Indices, winners: Indices, losers: Indices, starts: Indices) -> int:
    entries = 0
    for row in range(len(winners)):
        for side in (winners[row], losers[row]):
            entries += side_starts[side + 1] - side_starts[side]
        starts[row + 1] = entries
    return entries


@compiled
def _fill_rows(
    members: Indices,
    side_starts: Indices,
    winners: Indices,
    losers: Indices,
    starts: Indices,
    columns: Indices,
    signs: np.ndarray,
    players: int,
) -> bool:
    """Returns whether some row names a player twice."""
    last_seen = np.zeros(players, np.int32)
    has_repeats = False
    for row in range(len(winners)):
        entry = starts[row]
        for side, sign in ((winners[row], 1), (losers[row], -1)):
            for place in range(side_starts[side], side_starts[side + 1]):
                player = members[place]
                columns[entry], signs[entry] = player, sign
                has_repeats |= last_seen[player] == row + 1
                last_seen[player] = row + 1
                entry += 1
    return has_repeats
