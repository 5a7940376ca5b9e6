"""The Plackett–Luce model: each place goes to one of the sides left, in proportion to its π.

A side's π is the product of its players', so with two sides this is HBT. See section 3.2 of
Coyette et al. (2026).
"""

import math
from functools import cached_property

import numpy as np

from rating.games.hypergraph import Floats, Integers
from rating.kernel.jit import compiled
from rating.models.likelihood import Expansion, Likelihood, Sweep
from rating.models.updates import odds_sweep


class PlackettLuce(Likelihood):
    @cached_property
    def _places(self) -> Integers:
        """Where each place starts: its rows set the side that took it against each side left."""
        return np.flatnonzero(np.diff(self.comparisons.duels.winners, prepend=-1, append=-1))

    def expand(self, theta: Floats) -> Expansion:
        log_odds, matrix = self.log_odds(theta)
        slopes, curvatures = np.empty((2, len(log_odds)))
        odds = np.exp(-log_odds.clip(min=-600))
        value = _award_places(self._places, odds, self.comparisons.weights, slopes, curvatures)
        return Expansion(value, matrix, slopes, curvatures)

    def sweep(self, update: str) -> Sweep:
        return odds_sweep(self.comparisons, places=self._places)


@compiled
def _award_places(
    places: Integers, odds: Floats, weights: Floats, slopes: Floats, curvatures: Floats
) -> float:
    """With S_t the π left at place t, sides i < j have the curvature π_i π_j Σ_{t ≤ i} 1 / S_t²."""
    value = 0.0
    earlier = 0.0  # Σ_{t < i} (S_i / S_t)²
    for place in range(len(places) - 1):
        first, last = places[place], places[place + 1]
        rivals = 0.0
        for row in range(first, last):
            rivals += odds[row]
        chance = 1 / (1 + rivals)
        value += weights[first] * math.log(chance)
        for row in range(first, last):
            slopes[row] = weights[row] * odds[row] * chance
            curvatures[row] = slopes[row] * chance * (1 + earlier)
        ends_the_game = last - first == 1
        earlier = 0.0 if ends_the_game else (1 + earlier) * (rivals * chance) ** 2
    return value
