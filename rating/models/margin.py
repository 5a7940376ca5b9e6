"""The margin model: margin ~ Normal(Σ_I s − Σ_J s + effects, noise²)."""

from __future__ import annotations

import numpy as np

from rating.errors import RatingError, option
from rating.games.hypergraph import Floats, Hypergraph
from rating.models.likelihood import Expansion, Likelihood

# Φ(x / 1.702) is within 0.01 of logistic(x). Margins are measured in the unit that gives them this
# much noise, so that a prior's width means the same as in the other models.
_NOISE = 1.702


class Margins(Likelihood):
    def __init__(self, results: Likelihood, margins: Floats, noise: float) -> None:
        super().__init__(results.comparisons)
        self._margins, self.ignores_level = margins, results.ignores_level
        self.unit = noise / _NOISE

    @classmethod
    def on(cls, results: Likelihood, games: Hypergraph) -> Margins:
        """Until `calibrated`, the noise is taken to be the whole spread of the margins."""
        if games.margins is None:
            raise RatingError(f"These games have no margins. See {option('margin_column')}.")
        by_game = np.where(games.tied, 0, games.margins)
        if (missing := np.isnan(by_game)).any():
            raise RatingError(
                f"The margin model needs every game's margin, and game {missing.argmax() + 1} has "
                f"none ({missing.sum():,} in all). Fill them in, or leave out "
                f"{option('margin', True)}."
            )
        margins = by_game[results.comparisons.games]
        spread = np.sqrt(np.average(margins**2, weights=results.comparisons.weights))
        if not spread:
            raise RatingError(
                f"Every margin is 0, which ranks nobody. Leave out {option('margin', True)}."
            )
        return cls(results, margins, float(spread))

    def calibrated(self, theta: Floats, parameters_used: float) -> Margins:
        """With the noise that the residuals show, if there are games to spare for that."""
        spare = self.comparisons.weights.sum() - parameters_used
        ratio = -2 * self.expand(theta).value / spare if spare >= 1 else 0
        if ratio < 1e-12:
            return self
        return Margins(self, self._margins, self.unit * _NOISE * ratio**0.5)

    def expand(self, theta: Floats) -> Expansion:
        expected, matrix = self.log_odds(theta)
        residuals = self._margins / self.unit - expected
        curvatures = self.comparisons.weights / _NOISE**2
        slopes = curvatures * residuals
        return Expansion(-float((slopes * residuals).sum()) / 2, matrix, slopes, curvatures)

    @staticmethod
    def chances(log_odds: Floats, variances: Floats) -> Floats:
        """The chance of a margin above 0."""
        from scipy.special import ndtr

        return np.asarray(ndtr(log_odds / np.sqrt(_NOISE**2 + variances)))
