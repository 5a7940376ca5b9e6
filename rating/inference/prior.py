"""What is believed of the strengths before any game."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rating.games.hypergraph import Floats, Integers
from rating.games.names import name_key

# Context effects are few and can be large. Their prior only keeps a rare category finite.
EFFECT_WIDTH = 3.0
NARROWEST, WIDEST = 1e-4, 1e4


class Belief(NamedTuple):
    """A strength is Normal(mean, spread²), in the unit that strengths are reported in."""

    mean: float
    spread: float


@dataclass(frozen=True, eq=False)
class Known:
    """The beliefs about some players, by their numbers."""

    players: Integers
    means: Floats
    spreads: Floats

    @classmethod
    def among(cls, names: Sequence[str], beliefs: Mapping[str, Belief]) -> Known:
        by_key = {name_key(name): belief for name, belief in beliefs.items()}
        keys = list(map(name_key, names)) if beliefs else []
        players = [player for player, key in enumerate(keys) if key in by_key]
        means, spreads = np.array([by_key[keys[player]] for player in players]).reshape(-1, 2).T
        return cls(np.array(players, int), means, spreads)

    def __len__(self) -> int:
        return len(self.players)


NOBODY = Known.among((), {})


@dataclass(frozen=True, eq=False)
class Prior:
    """Independent Gaussians: their own for the `known` players, and Normal(0, width²) for the rest.

    A `width` of `None` is no prior at all. Its arrays hold the strengths, then the effects, in the
    scale of the log-odds, where 1 is reported as `unit`.
    """

    width: float | None
    known: Known = NOBODY

    def means(self, size: int, unit: float = 1.0) -> Floats:
        means = np.zeros(size)
        means[self.known.players] = self.known.means / unit
        return means

    def precisions(self, players: int, size: int, unit: float = 1.0) -> Floats:
        if self.width is None:
            return np.zeros(size)
        widths = np.where(np.arange(size) < players, self.width, EFFECT_WIDTH)
        widths[self.known.players] = (self.known.spreads / unit).clip(NARROWEST, WIDEST)
        return widths**-2.0
