"""Each study repeats a measurement on fresh simulated games, and reports its quartiles."""

import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import rating
from rating.models.registry import ModelName, SolverName

MODELS: tuple[ModelName, ...] = ("hbt", "gbt", "bt")
TOLERANCE = 1e-6
# Each old update comes before the new one that replaces it.
SOLVERS: tuple[tuple[ModelName, SolverName], ...] = (
    ("bt", "zermelo"),
    ("bt", "newman"),
    ("gbt", "huang"),
    ("gbt", "newman"),
    ("hbt", "newman"),
    ("hbt", "auto"),
)

Truth = dict[str, float]
Row = dict[str, Any]
# From one simulated set, the labels and value of each measurement. `None` is no value.
Measure = Callable[[rating.Hypergraph, Truth], Iterator[tuple[Row, float | None]]]


@dataclass(frozen=True)
class Plan:
    replications: int = 100
    pools: tuple[int, ...] = (17, 50, 100)
    games: tuple[int, ...] = (100, 300, 1_000, 3_000, 10_000)
    timed_games: tuple[int, ...] = (1_000, 3_000, 10_000, 30_000, 100_000)
    timed_replications: int = 5
    seed: int = 0


QUICK = Plan(
    replications=5,
    pools=(17, 50),
    games=(100, 300, 1_000),
    timed_games=(1_000, 3_000, 10_000),
    timed_replications=3,
)


def recovery(plan: Plan) -> Iterator[Row]:
    """Correlation with the true strengths, by maximum likelihood and with the default prior."""
    for players, games in product(plan.pools, plan.games):
        measure = partial(_correlations, priors=("none", "auto"))
        yield from _replicate(measure, plan.replications, plan.seed, players, games)


def timing(plan: Plan) -> Iterator[Row]:
    """Seconds of processor time. A fixed prior gives every set a maximum to reach."""
    solvers = [each for each in SOLVERS if each[1] in ("newman", "auto")]

    def measure(games: rating.Hypergraph, _: Truth) -> Iterator[tuple[Row, float]]:
        for model, solver in solvers:
            start = time.process_time()
            rating.fit(games, model, prior=1, solver=solver, tolerance=TOLERANCE)
            yield {"model": model, "solver": solver}, time.process_time() - start

    for players, games in product((100, 1_000), plan.timed_games):
        yield from _replicate(measure, plan.timed_replications, plan.seed, players, games)


def iterations(plan: Plan) -> Iterator[Row]:
    """Iterations to the maximum. Strengths have half the usual spread, to keep GBT's π above 0."""

    def measure(games: rating.Hypergraph, _: Truth) -> Iterator[tuple[Row, float | None]]:
        for model, solver in SOLVERS:
            fit = _finite_fit(games, model, prior="none", solver=solver)
            yield {"model": model, "solver": solver}, None if fit is None else len(fit.history)

    for players in plan.pools:
        games = 100 * players
        yield from _replicate(measure, plan.replications, plan.seed, players, games, spread=0.5)


def team_sizes(plan: Plan) -> Iterator[Row]:
    """Correlation with the true strengths when both sides have 1 to 5 players."""
    measure = partial(_correlations, priors=("auto",))
    for games, size in product((300, 1_000, 3_000), range(1, 6)):
        shapes = {(size, size): 1}
        for row in _replicate(measure, plan.replications, plan.seed, 50, games, shapes=shapes):
            yield {"team_size": size, **row}


def _correlations(
    games: rating.Hypergraph, truth: Truth, priors: tuple[str, ...]
) -> Iterator[tuple[Row, float | None]]:
    for prior, model in product(priors, MODELS):
        labels = {"model": model, "prior": prior}
        if fit := _finite_fit(games, model, prior=prior):
            pairs = [(strength, truth[name]) for name, strength in fit.strengths.items()]
            yield labels, float(np.corrcoef(np.transpose(pairs))[0, 1])
        else:
            yield labels, None


def _finite_fit(games: rating.Hypergraph, model: ModelName, **options: Any) -> rating.Fit | None:
    """`None` where there is no single maximum with every strength finite, or it is not reached."""
    try:
        with warnings.catch_warnings(action="ignore", category=rating.RatingWarning):
            fit = rating.fit(games, model, tolerance=TOLERANCE, max_iterations=1_000, **options)
    except rating.RatingError:
        return None
    at_zero = model == "gbt" and fit.prior is None and any(np.isinf(each.se) for each in fit)
    return fit if fit.converged and not at_zero else None


def _replicate(
    measure: Measure, replications: int, seed: int, players: int, games: int, **shape: Any
) -> Iterator[Row]:
    random = np.random.default_rng([seed, players, games])
    values = defaultdict(list)
    for _ in range(replications):
        for labels, value in measure(*rating.synthetic_games(players, games, seed=random, **shape)):
            values[tuple(labels.items())].append(value)
    for key, measured in values.items():
        kept = [value for value in measured if value is not None]
        quartiles = np.percentile(kept, [25, 50, 75]).round(5).tolist() if kept else [None] * 3
        yield {
            "players": players,
            "games": games,
            **dict(key),
            "replications": replications,
            "fitted": len(kept),
            **dict(zip(("lower_quartile", "median", "upper_quartile"), quartiles, strict=True)),
        }
