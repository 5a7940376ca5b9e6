"""The options of a fit, checked once and then carried as one record."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from numbers import Real
from typing import Any, Literal, get_args

from rating.errors import RatingError, option
from rating.fitting.answers import Player
from rating.games.hypergraph import Hypergraph
from rating.games.names import name_key
from rating.inference.objective import Stop
from rating.inference.prior import NARROWEST, WIDEST, Belief
from rating.models.context import column_names
from rating.models.formula import Formula, suited_models
from rating.models.registry import SolverName, model_named

ANOTHER_SCALE = "its strengths are on another scale. Win rates, margins and log-odds do not mix."
_FASTEST_DRIFT = 1_000
_LARGEST = 1e12


@dataclass(frozen=True)
class FitOptions:
    """As `rating.fit` describes them. No prior is `None` here, and never `"none"`."""

    model: str = "hbt"
    prior: float | Literal["auto"] | None = "auto"
    known: Mapping[str, Belief] = field(default_factory=dict)
    drift: float | Literal["auto"] | None = None
    newcomers: bool = True
    context: tuple[str, ...] = ()
    margin: bool = False
    team: str = "sum"
    half_life: float | None = None
    min_games: float = 0
    solver: str = "auto"
    tolerance: float = 1e-9
    max_iterations: int = 10_000

    def __post_init__(self) -> None:
        formula = self.formula
        if self.prior not in (None, "auto") and not _is_within(self.prior, NARROWEST, WIDEST):
            raise RatingError(
                f"{option('prior')} takes auto, none, or a standard deviation from {NARROWEST:g} "
                f"to {WIDEST:g}, not {self.prior!r}."
            )
        positive = {"tolerance": self.tolerance, "max_iterations": self.max_iterations}
        if self.half_life is not None:
            positive["half_life"] = self.half_life
        for name, value in positive.items():
            if not _is_within(value, 1e-300, math.inf):
                raise RatingError(f"{option(name)} takes a number above 0, not {value!r}.")
        if not _is_within(self.min_games, -math.inf, math.inf):
            raise RatingError(f"{option('min_games')} takes a number, not {self.min_games!r}.")
        if self.solver not in (solvers := get_args(SolverName)):
            raise RatingError(
                f"There is no solver {self.solver!r}. Choose from {', '.join(solvers)}."
            )
        if self.known:
            formula.require_adjustment("known")
            self._require_prior("known")
        if self.drift is not None:
            self._check_drift()

    @classmethod
    def given(cls, **arguments: Any) -> FitOptions:
        """From the arguments of `rating.fit`, in any of the forms that it allows."""
        if unknown := sorted(arguments.keys() - {each.name for each in fields(cls)}):
            raise RatingError(f"A fit has no option {unknown[0]!r}.")
        if arguments.get("prior") == "none":
            arguments["prior"] = None
        arguments["margin"] = margin = bool(arguments.get("margin"))
        arguments["context"] = column_names(arguments.get("context"))
        earlier = getattr(arguments.get("known"), "_options", None)
        if earlier and (earlier.formula.model.only_counts or earlier.margin != margin):
            raise RatingError(f"{option('known')}: {ANOTHER_SCALE}")
        return cls(**{**arguments, "known": beliefs_of(arguments.get("known"))})

    @cached_property
    def formula(self) -> Formula:
        return Formula(model_named(self.model), self.team, self.context, self.margin)

    @property
    def stop(self) -> Stop:
        return Stop(self.tolerance, self.max_iterations)

    @property
    def adjustments(self) -> list[str]:
        """In a word or two each, what sets these options apart from the plain model."""
        switches = {
            "margin": self.margin,
            "team mean": self.team == "mean",
            "known": self.known,
            "drift": self.drift is not None,
        }
        return [*self.context, *(name for name, is_on in switches.items() if is_on)]

    def drifting(self, games: Hypergraph) -> FitOptions:
        """The nearest options under which the strengths in these games drift."""
        model = self.model
        if "drift" not in self.formula.model.adjusts_for:
            model = suited_models(games)[0]
        return replace(
            self,
            model=model,
            prior="auto",
            known={} if self.margin else self.known,
            drift="auto",
            margin=False,
            half_life=None,
            min_games=0,
            solver="auto",
        )

    def _require_prior(self, name: str) -> None:
        if self.prior is None:
            raise RatingError(
                f"{option(name)} is part of the prior, so it cannot go with "
                f"{option('prior', 'none')}. A wide one, {option('prior', 10)}, comes close."
            )

    def _check_drift(self) -> None:
        if self.drift != "auto" and not _is_within(self.drift, 0, _FASTEST_DRIFT):
            raise RatingError(
                f"{option('drift')} takes auto, or how far a strength typically moves in a year, "
                f"from 0 to {_FASTEST_DRIFT:,}, not {self.drift!r}."
            )
        self.formula.require_adjustment("drift")
        self._require_prior("drift")
        for name, usual in ("margin", False), ("half_life", None), ("solver", "auto"):
            if (value := getattr(self, name)) != usual:
                raise RatingError(
                    f"{option('drift')} cannot go with {option(name, value)}. Leave one out."
                )


def beliefs_of(known: Mapping[str, Any] | Iterable[Player] | None) -> dict[str, Belief]:
    """The `known` of `rating.fit`, checked. An infinite spread says nothing, and is passed over."""
    beliefs: dict[str, Belief] = {}
    spellings: dict[str, str] = {}
    for name, pair in _named_pairs(known):
        mean, spread = pair if _is_pair(pair) else (math.nan, math.nan)
        is_sound = _is_within(mean, -_LARGEST, _LARGEST) and _is_within(spread, 0, math.inf)
        if not is_sound:
            raise RatingError(
                f"{option('known')} takes a mean and a spread from 0 up for each player, "
                f"and {name!r} has {pair!r}."
            )
        if (key := name_key(name)) in spellings:
            raise RatingError(
                f"{option('known')} has one player twice, as {spellings[key]!r} and {name!r}."
            )
        spellings[key] = name
        if spread < math.inf:
            beliefs[name] = Belief(float(mean), float(spread))
    return beliefs


def _named_pairs(known: Any) -> list[tuple[str, Any]]:
    if known is None:
        return []
    if isinstance(known, Mapping):
        return [(str(name), pair) for name, pair in known.items()]
    players = list(known) if isinstance(known, Iterable) else [known]
    if not all(isinstance(player, Player) for player in players):
        raise RatingError(
            f"{option('known')} takes an earlier fit, or a mean and a spread by name, such as "
            f"{{'Ana': (0.4, 0.2)}}, not {type(known).__name__}."
        )
    return [(player.name, (player.strength, player.se)) for player in players]


def _is_pair(value: Any) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, set | Mapping) and len(value) == 2


def _is_within(value: Any, low: float, high: float) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and low <= float(value) <= high
