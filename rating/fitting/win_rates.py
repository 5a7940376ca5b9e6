"""Wins over games, with Wilson's interval. It takes no account of partners or clusters."""

from functools import cached_property

import numpy as np

from rating.fitting.estimates import Estimates, Gap, Intervals
from rating.games.hypergraph import Floats, Hypergraph, Integers
from rating.games.preparation import tally
from rating.inference.levels import Levels
from rating.inference.objective import Run
from rating.inference.posterior import Z95
from rating.models.comparisons import Comparisons
from rating.models.likelihood import logistic


class WinRates(Estimates):
    method = "Wilson score"
    run = Run("count", converged=True, history=())

    def __init__(self, games: Hypergraph) -> None:
        self._played, self._won = tally(games)
        self.values = self._won / self._played.clip(min=1e-300)
        self.groups = Levels.of(Comparisons.of_sides(games), all_free=True).groups

    @cached_property
    def intervals(self) -> Intervals:
        padded = self._played + Z95**2
        centre = (self._won + Z95**2 / 2) / padded
        se = np.sqrt(self._won * (1 - self.values).clip(min=0) + Z95**2 / 4) / padded
        low = np.clip(centre - Z95 * se, 0, self.values)
        return Intervals(se, low, np.clip(centre + Z95 * se, self.values, 1))

    def gap(self, first: int, second: int) -> Gap:
        estimate = self.values[first] - self.values[second]
        se = float(np.hypot(*self.intervals.se[[first, second]]))
        return Gap(se, estimate - Z95 * se, estimate + Z95 * se)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        return np.asarray(self.intervals.se[players, None] * normals)

    def chances(self, games: Hypergraph) -> Floats:
        """From the mean log-odds of each side's rates, after one made-up win and loss each."""
        log_odds = np.log((self._won + 1) / (self._played - self._won + 1))
        log_odds = np.pad(log_odds, (0, len(games.players) - len(log_odds)))
        rows = Comparisons.of_players(games)
        return logistic(rows.by_duel(rows.matrix @ log_odds))
