"""The numbers behind a fit, by player number: what every way of estimating provides."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from rating.games.hypergraph import Floats, Hypergraph, Integers
from rating.inference.objective import Run
from rating.models.context import Term


class Intervals(NamedTuple):
    se: Floats
    low: Floats
    high: Floats


class Gap(NamedTuple):
    se: float
    low: float
    high: float


class Estimates(ABC):
    # The strengths, then the effects of `terms`, each in the unit it is reported in.
    values: Floats
    terms: tuple[Term, ...] = ()
    # Each player's group: those linked to them by games.
    groups: Integers
    run: Run
    width: float | None = None
    log_likelihood: float | None = None
    notes: tuple[str, ...] = ()

    @property
    @abstractmethod
    def method(self) -> str:
        """The name of the method behind the intervals."""

    @property
    @abstractmethod
    def intervals(self) -> Intervals:
        """Around `values`."""

    @abstractmethod
    def gap(self, first: int, second: int) -> Gap:
        """The doubt about the first player's strength less the second's."""

    @abstractmethod
    def errors(self, players: Integers, normals: Floats) -> Floats:
        """Turn standard normal draws, a row a player, into draws of their strengths' errors."""

    @abstractmethod
    def chances(self, games: Hypergraph) -> Floats:
        """For the winner of each duel. Players numbered past those of the fit are new."""
