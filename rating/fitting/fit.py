"""`rating.fit`: from games and options to a fitted model."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Literal

import numpy as np

from rating.errors import RatingError, RatingWarning
from rating.fitting.estimates import ModelEstimates, WinRates
from rating.fitting.results import Fit
from rating.games.hypergraph import Game, Hypergraph
from rating.games.preparation import aged, among_regulars, has_orders, in_name_order, playable
from rating.games.wording import counted, listed, whole
from rating.inference import sweeps
from rating.inference.ascent import DENSE_LIMIT, ascend, maximise
from rating.inference.clusters import FEW_CLUSTERS, cluster_labels
from rating.inference.objective import Objective, Solution, Stop
from rating.inference.posterior import Posterior
from rating.inference.prior import choose_width
from rating.models import ADDITIVE, likelihood_named
from rating.models.context import find_terms
from rating.models.margin import Margins

Prior = float | Literal["auto", "none"] | None
_NARROWEST, _WIDEST = 1e-4, 1e4


def fit(
    games: Hypergraph | Iterable[Game],
    model: str = "hbt",
    *,
    prior: Prior = "auto",
    context: Sequence[str] = (),
    margin: bool = False,
    team: str = "sum",
    half_life: float | None = None,
    min_games: float = 0,
    solver: str = "auto",
    tolerance: float = 1e-9,
    max_iterations: int = 10_000,
) -> Fit:
    """Estimate each player's strength.

    Args:
        model: `hbt`, `gbt`, `bt`, `pl` (finishing orders) or `winrate`.
        prior: The standard deviation of a Gaussian prior on strengths, or `"auto"` to choose it
            from the games. `None` or `"none"` gives the maximum-likelihood estimate, and raises
            `RatingError` with the players' names where there is no single finite one.
        context: Context columns to fit effects for, in `hbt` or `bt`.
        margin: Fit the margins rather than who won, in `hbt` or `bt`. Strengths are then in the
            margin's unit.
        team: In `hbt`, whether a side has the `sum` of its players' strengths or their `mean`.
        half_life: The days after which a game counts half as much as the newest.
        min_games: Leave out players with fewer games, and the games they were in.
        solver: `auto`, `newton`, `lbfgs`, or one of the paper's updates: `newman` for every
            model, `zermelo` for `bt`, `huang` for `gbt`.
        tolerance: Stop once an iteration changes no strength by this much.
        max_iterations: Stop here at the latest, with a `RatingWarning` and `converged` false.
    """
    everything, kind = playable(games), likelihood_named(model, team)
    _require_suited(model, everything, adjusted=bool(context or margin))
    width = _width(prior)
    if not tolerance > 0 or max_iterations < 1:
        raise RatingError("The tolerance and the iteration limit must both be above 0.")
    graph = among_regulars(everything, min_games)
    if solver != "auto" or model == "gbt":
        graph = in_name_order(graph)
    weighted = graph if half_life is None else aged(graph, half_life)
    notes = list(_notes_on_games(everything, graph))
    total = whole(float(graph.weights.sum()))
    make_fit = partial(
        Fit, model, total, margin=margin, team=team, half_life=half_life, _graph=graph
    )
    if kind is None:
        return make_fit(
            prior=None,
            solver="count",
            converged=True,
            log_likelihood=None,
            history=(),
            notes=tuple(notes),
            _estimates=WinRates(weighted),
        )

    terms = find_terms(graph, context)
    likelihood = kind.of(weighted, terms)
    if width is None:
        from rating.diagnostics import require_maximum

        require_maximum(graph, model, likelihood, terms, margin=margin)
    objective = Objective.of(likelihood, width)
    if margin:
        objective = replace(objective, likelihood=Margins.on(likelihood.comparisons, graph))
    _require_solver(solver, model, objective)

    start = Posterior(weighted, objective, np.zeros(objective.size))
    if prior == "auto":
        start = choose_width(weighted, objective)
    objective = start.objective
    solution = _solve(start, solver, Stop(tolerance, max_iterations))
    at_zero = sweeps.at_zero(objective, solution.theta)
    posterior = _posterior(start, solution, at_zero)
    notes += _notes_on_solution(graph, solution, at_zero)
    if not solution.converged:
        warnings.warn(notes[-1], RatingWarning, stacklevel=2)
    penalty = (objective.precisions * solution.theta**2).sum() / 2
    return make_fit(
        prior=objective.width,
        solver=solution.solver,
        converged=solution.converged,
        log_likelihood=None if margin else float(solution.history[-1].objective + penalty),
        history=solution.history,
        notes=tuple(notes),
        _estimates=ModelEstimates(kind, posterior, terms, objective.levels.groups, at_zero),
    )


def _width(prior: Prior) -> float | None:
    if prior is None or prior == "none":
        return None
    if prior == "auto":
        return 1.0
    if isinstance(prior, bool) or not isinstance(prior, Real) or not _NARROWEST <= prior <= _WIDEST:
        raise RatingError(
            f"The prior is auto, none, or a standard deviation from {_NARROWEST:g} to "
            f"{_WIDEST:g}, not {prior!r}."
        )
    return float(prior)


def _require_suited(model: str, games: Hypergraph, *, adjusted: bool) -> None:
    if adjusted and model not in ADDITIVE:
        raise RatingError(f"Context terms and margins need the model hbt or bt, not {model}.")
    if not has_orders(games):
        return
    orders = np.diff(games.game_starts) > 2
    if adjusted or model in ("hbt", "gbt"):
        what = "Context terms and margins are" if adjusted else f"The model {model} is"
        raise RatingError(
            f"{what} for games of two sides, and game {orders.argmax() + 1} is a finishing order "
            "of more. Use plain --model pl."
        )
    if model == "pl" and (tied := orders & games.tied).any():
        raise RatingError(
            f"Game {tied.argmax() + 1} is a tie between more than two sides, which the model pl "
            "has no place for. Leave it out, or use --model bt."
        )


def _require_solver(solver: str, model: str, objective: Objective) -> None:
    choices = ["auto"]
    if not sweeps.can_reach_zero(objective):
        choices += ["newton", "lbfgs"] if objective.size <= DENSE_LIMIT else ["lbfgs"]
    if objective.size == objective.players:  # The paper's updates know no context terms.
        choices += objective.likelihood.updates
    if solver not in choices:
        raise RatingError(
            f"The solver {solver!r} cannot fit {model} to these games with these options. "
            f"Choose from {', '.join(choices)}."
        )


def _solve(start: Posterior, solver: str, stop: Stop) -> Solution:
    objective = start.objective
    if solver in ("newton", "lbfgs"):
        return ascend(objective, start.theta, stop, newton=solver == "newton")
    if solver != "auto":
        return sweeps.iterate(objective, solver, stop)
    if sweeps.can_reach_zero(objective):
        return sweeps.iterate(objective, "newman", stop)
    return maximise(objective, start.theta, stop)


def _posterior(start: Posterior, solution: Solution, at_zero: np.ndarray) -> Posterior:
    objective, theta = start.objective, solution.theta
    if at_zero.any():  # Centre on the other players alone.
        levels = objective.levels
        theta = theta - levels.totals(theta * ~at_zero) / levels.totals(1.0 * ~at_zero)
        objective = replace(objective, levels=levels.setting_apart(at_zero))
    return Posterior(start.games, objective, theta).calibrated()


def _notes_on_games(everything: Hypergraph, kept: Hypergraph) -> Iterator[str]:
    if len(kept) < len(everything):
        dropped = sorted(set(everything.players) - set(kept.players))
        games = counted(everything.weights.sum() - kept.weights.sum(), "game")
        yield f"Left out for too few games: {listed(dropped)}, and with them {games}."
    if kept.clusters is not None:
        count = int(cluster_labels(kept).max()) + 1
        if count < min(FEW_CLUSTERS, len(kept)):
            yield f"The games fall in only {counted(count, 'cluster')}, so the intervals are rough."


def _notes_on_solution(games: Hypergraph, solution: Solution, at_zero: np.ndarray) -> Iterator[str]:
    if at_zero.any():
        names = sorted(games.players[player] for player in np.flatnonzero(at_zero))
        yield (
            f"The maximum has π = 0 for {listed(names)}. Their strength is shown "
            f"{sweeps.DEPTH:g} below the best, in place of minus infinity. A prior avoids this."
        )
    if solution.damping < 1:
        yield f"A sweep lowered the likelihood, so steps were damped by {solution.damping:g}."
    if not solution.converged:
        yield (
            f"The solver {solution.solver} did not converge in "
            f"{counted(len(solution.history), 'iteration')}: the last still changed a strength by "
            f"{solution.history[-1].change:.1g}. Raise --max-iterations, or use a narrower prior."
        )
