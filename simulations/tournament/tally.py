"""Running totals of a tournament, by each bot's place in its plan."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from whist.match.summaries import KINDS, NONE, Summaries, games_and_wins


class Tally:
    def __init__(self, players: int) -> None:
        self.deals = 0
        self.without_game = 0  # Void, or a Chasse that everyone or nobody won.
        self.played, self.points, self.games, self.wins = np.zeros((4, players), np.int64)
        self.called, self.made = np.zeros((2, players, len(KINDS)), np.int64)

    def add(self, summaries: Summaries) -> None:
        self.deals += len(summaries)
        deals = summaries if summaries["counts"].all() else summaries[summaries["counts"]]
        players, at_fault = deals["players"].astype(np.int64), deals["at_fault"][:, None]
        games, wins = games_and_wins(deals)
        self.without_game += int(np.count_nonzero(games[:, 0] == 0))
        _count(self.played, players, 1)
        _count(self.points, players, deals["points"])
        _count(self.games, players, games)
        _count(self.wins, players, wins)
        # A declarer at fault has failed. Nobody else's contract came to an end.
        called = deals["declared"] & ((at_fault == NONE) | (at_fault == np.arange(4)))
        cells = players * len(KINDS) + deals["contract"][:, None]
        _count(self.called, cells[called], 1)
        _count(self.made, cells[deals["made"]], 1)


def _count(totals: NDArray[np.int64], cells: NDArray[np.int64], amounts: ArrayLike) -> None:
    weights = np.broadcast_to(amounts, cells.shape).ravel()
    sums = np.bincount(cells.ravel(), weights, totals.size)
    totals += sums.astype(np.int64).reshape(totals.shape)
