"""Strengths by plain HBT, in memory that does not grow with the tournament.

Up to `BATCH` deals, they are those of `rating.fit`. Beyond that no game is kept: each batch moves
the strengths to the most likely ones, given its games and a Gaussian that stands for all earlier
games. After so many, that Gaussian is as good as the games themselves.
"""

from collections.abc import Sequence
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import expit

import rating
from whist.match.summaries import SUMMARY, Summaries

BATCH = 64_000  # Deals. Every chunk's size divides it, so batches end alike in every run.
_REACH = NormalDist().inv_cdf(0.975)
_MOST_STEPS, _TOLERANCE = 30, 1e-5


class Strength(NamedTuple):
    strength: float
    low: float
    high: float


class _Games(NamedTuple):
    """A row for each game. `players` and `sides` go by seat, as in SUMMARY."""

    players: NDArray[np.int16]
    sides: NDArray[np.int8]
    boards: NDArray[np.int32]  # Numbered from 0.


class Strengths:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = tuple(names)
        self._batch, self._size = np.empty(BATCH, SUMMARY), 0
        self._earlier: _Gaussian | None = None

    def add(self, summaries: Summaries) -> None:
        if self._size == BATCH:
            self._fold(self._games())
            self._size = 0
        self._batch[self._size : self._size + len(summaries)] = summaries
        self._size += len(summaries)

    def finish(self) -> tuple[dict[str, Strength], tuple[str, ...]]:
        """The bots that had a game, from best to worst, and any notes on the fit."""
        games = self._games()
        if self._earlier:
            self._fold(games)
            return self._earlier.strengths(self._names), ()
        if not len(games.boards):
            return {}, ()
        fit = self._fit(games)
        notes = tuple(fit.notes)
        if len({player.group for player in fit.players}) > 1:
            notes = (
                "Some bots never met, even through others, and cannot be compared yet.",
                *notes,
            )
        return {bot.name: Strength(bot.strength, bot.low, bot.high) for bot in fit.players}, notes

    def _games(self) -> _Games:
        deals = self._batch[: self._size]
        rows, games = np.nonzero(deals["sides"].any(axis=2))
        boards = np.unique(deals["board"][rows], return_inverse=True)[1].astype(np.int32)
        return _Games(deals["players"][rows], deals["sides"][rows, games], boards)

    def _fold(self, games: _Games) -> None:
        if not len(games.boards):
            return
        if self._earlier is None:
            width = self._fit(games).prior
            assert width is not None
            self._earlier = _Gaussian(len(self._names), width)
        self._earlier.absorb(games)

    def _fit(self, games: _Games) -> rating.Fit:
        count, by_side = len(games.boards), np.stack([games.sides > 0, games.sides < 0], axis=1)
        seated = np.broadcast_to(games.players[:, None], by_side.shape)[by_side]
        is_present = np.bincount(seated, minlength=len(self._names)) > 0
        side_starts = np.append(0, np.cumsum(by_side)[3::4]).astype(np.int32)
        graph = rating.Hypergraph(
            players=tuple(self._names[place] for place in np.flatnonzero(is_present)),
            members=(np.cumsum(is_present, dtype=np.int32) - 1)[seated],
            side_starts=side_starts,
            game_starts=np.arange(0, 2 * count + 1, 2, dtype=np.int32),
            weights=np.ones(count),
            tied=np.zeros(count, np.bool_),
            clusters=games.boards,
        )
        return rating.fit(graph)


class _Gaussian:
    """The strengths' prior, times the likelihood of the games so far."""

    def __init__(self, players: int, prior_width: float) -> None:
        self._mean, self._has_played = np.zeros(players), np.zeros(players, np.bool_)
        self._precision = np.eye(players) / prior_width**2
        self._scatter = self._precision.copy()  # Of the boards' gradients, for the intervals.

    def absorb(self, games: _Games) -> None:
        """Newton's method, on P(winners win) = expit(their strengths' sum less the losers')."""
        count, mean = len(games.boards), self._mean.copy()
        entries = games.sides.ravel().astype(np.float64), games.players.ravel()
        sides = sparse.csr_array((*entries, 4 * np.arange(count + 1)), (count, len(mean)))
        for _ in range(_MOST_STEPS):
            surprise = expit(-(sides @ mean))
            curvature = sides.T @ sparse.diags_array(surprise * (1 - surprise)) @ sides
            precision = self._precision + curvature.toarray()
            gradient = sides.T @ surprise - self._precision @ (mean - self._mean)
            step = np.linalg.solve(precision, gradient)
            mean += step / max(np.abs(step).max(), 1)  # A long step could overshoot.
            if np.abs(step).max() < _TOLERANCE:
                break
        by_board = sparse.csr_array((surprise, (games.boards, np.arange(count)))) @ sides
        self._mean, self._precision = mean, precision
        self._scatter += (by_board.T @ by_board).toarray()
        self._has_played[games.players] = True

    def strengths(self, names: Sequence[str]) -> dict[str, Strength]:
        """With intervals by the sandwich estimator, which takes the board as its unit."""
        covariance = np.linalg.inv(self._precision)
        reaches = _REACH * np.sqrt((covariance @ self._scatter * covariance).sum(axis=1))
        rows = np.column_stack([self._mean, self._mean - reaches, self._mean + reaches]).tolist()
        best_first = np.argsort(-self._mean, kind="stable")
        return {names[bot]: Strength(*rows[bot]) for bot in best_first if self._has_played[bot]}
