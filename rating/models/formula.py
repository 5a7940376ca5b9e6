"""A model with its terms. Fits and checks both ask it, so they agree on what can be rated."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pkgutil import resolve_name

import numpy as np

from rating.errors import RatingError, option
from rating.games.hypergraph import Hypergraph
from rating.games.preparation import has_orders
from rating.models.context import Term
from rating.models.likelihood import Likelihood
from rating.models.margin import Margins
from rating.models.registry import MODELS, Adjustment, Model


@dataclass(frozen=True)
class Formula:
    model: Model
    team: str = "sum"
    context: tuple[str, ...] = ()
    margin: bool = False

    def __post_init__(self) -> None:
        if self.team not in ("sum", "mean"):
            raise RatingError(f"{option('team')} takes sum or mean, not {self.team!r}.")
        if self.team == "mean":
            self._require(option("team", "mean"), lambda model: bool(model.mean_likelihood))
        if self.context:
            self.require_adjustment("context")
        if self.margin:
            self.require_adjustment("margin")

    @property
    def can_run_away(self) -> bool:
        """Whether some games leave it no finite maximum. Counts and least squares have one."""
        return not (self.model.only_counts or self.margin)

    @property
    def is_concave(self) -> bool:
        """If not, where a solver ends can depend on the order in which it takes the players."""
        return self._kind.is_concave

    def require_adjustment(self, name: Adjustment) -> None:
        self._require(option(name), lambda model: name in model.adjusts_for)

    def require_suited(self, games: Hypergraph) -> None:
        """Refuse finishing orders that it has no place for."""
        if not has_orders(games):
            return
        orders, name = np.diff(games.game_starts) > 2, self.model.name
        adjusted = self.context or self.margin
        if adjusted or not self.model.takes_orders:
            what = "Context terms and margins are" if adjusted else f"The model {name} is"
            raise RatingError(
                f"{what} for games of two sides, and game {orders.argmax() + 1} is a finishing "
                f"order of more. Use plain {option('model', suited_models(games)[0])}."
            )
        if not self.model.takes_tied_orders and (tied := orders & games.tied).any():
            other = next(each.name for each in MODELS.values() if each.takes_tied_orders)
            raise RatingError(
                f"Game {tied.argmax() + 1} is a tie between more than two sides, which the model "
                f"{name} has no place for. Leave it out, or use {option('model', other)}."
            )

    def of_results(self, games: Hypergraph, terms: Sequence[Term] = ()) -> Likelihood:
        """The likelihood of who won, whatever `margin` says."""
        return self._kind.of(games, terms)

    def likelihood(self, games: Hypergraph, terms: Sequence[Term] = ()) -> Likelihood:
        """What a fit maximises."""
        results = self.of_results(games, terms)
        return Margins.on(results, games) if self.margin else results

    @property
    def _kind(self) -> type[Likelihood]:
        """A model that only counts has the rows of the base class, and nothing to maximise."""
        path = self.model.mean_likelihood if self.team == "mean" else self.model.likelihood
        return resolve_name(path) if path else Likelihood

    def _require(self, wish: str, can: Callable[[Model], bool]) -> None:
        if not can(self.model):
            *others, last = (name for name, model in MODELS.items() if can(model))
            able = f"{', '.join(others)} or {last}" if others else last
            raise RatingError(f"{wish} needs the model {able}, not {self.model.name}.")


def suited_models(games: Hypergraph) -> tuple[str, ...]:
    """Every model that can rate these games and is not another one over again, the best first."""
    if has_orders(games):
        return tuple(name for name, model in MODELS.items() if model.takes_orders)
    return tuple(name for name, model in MODELS.items() if not model.is_only_for_orders)
