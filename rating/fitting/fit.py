"""`rating.fit`: from games and options to a fitted model."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal

from rating.errors import RatingWarning, option
from rating.fitting.answers import Player
from rating.fitting.estimates import Estimates
from rating.fitting.fitted import Fit
from rating.fitting.fixed import FixedEstimates
from rating.fitting.options import FitOptions
from rating.fitting.win_rates import WinRates
from rating.games.hypergraph import Game, Hypergraph
from rating.games.names import name_key
from rating.games.preparation import aged, among_regulars, in_name_order, playable
from rating.games.wording import counted, listed
from rating.inference.clusters import FEW_CLUSTERS, cluster_labels
from rating.models.registry import ModelName, SolverName, Team


def fit(
    games: Hypergraph | Iterable[Game],
    model: ModelName = "hbt",
    *,
    prior: float | Literal["auto", "none"] | None = "auto",
    known: Mapping[str, tuple[float, float]] | Iterable[Player] | None = None,
    drift: float | Literal["auto"] | None = None,
    newcomers: bool = True,
    context: Sequence[str] = (),
    margin: bool = False,
    team: Team = "sum",
    half_life: float | None = None,
    min_games: float = 0,
    solver: SolverName = "auto",
    tolerance: float = 1e-9,
    max_iterations: int = 10_000,
) -> Fit:
    """Estimate each player's strength from games between changing teams.

    The default is the hypergraph Bradley–Terry model of Coyette et al. (2026), *On rankings in
    multiplayer games with an application to the game of Whist*, in which side I beats side J with
    the chance logistic(Σ_I s − Σ_J s).

    Args:
        games: What `rating.read` gives, or any iterable of `Game`.
        model: `hbt`, `gbt`, `bt`, `pl` (finishing orders) or `winrate`.
        prior: The standard deviation of a Gaussian prior around 0 on strengths, or `"auto"` to
            choose it from the games. `None` or `"none"` gives the maximum-likelihood estimate.
        known: What is known of some players beforehand: `(mean, spread)` by name, or an earlier
            `Fit`. It takes the place of `prior` for them. Both numbers are on the scale of the
            strengths, where a player of whom nothing is known is expected at 0.
        drift: Let strengths change over the games' dates, as random walks: the standard deviation
            of a year's change, or `"auto"` to choose it from the games. The ranking is then that
            of the last day, and `Fit.history_of` gives the past. For `hbt`, `bt` and `pl`.
        newcomers: With `drift`, whether players who join later follow a fitted learning curve.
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

    Returns:
        A `Fit`, which ranks the players and answers questions about them.

    Raises:
        RatingError: If the options do not suit each other or the games. Without a prior, also if
            there is no single finite estimate, with the names of the players concerned.

    >>> import rating
    >>> games = [rating.Game((("Ana", "Bo"), ("Cleo", "Dirk")), weight=3),
    ...          rating.Game((("Ana", "Cleo"), ("Bo", "Dirk")), weight=2)]
    >>> list(rating.fit(games).strengths)
    ['Ana', 'Bo', 'Cleo', 'Dirk']
    >>> rating.fit(games, known={"Cleo": (2.0, 0.1)}).players[0].name
    'Cleo'
    """
    options = FitOptions.given(
        model=model,
        prior=prior,
        known=known,
        drift=drift,
        newcomers=bool(newcomers),
        context=context,
        margin=margin,
        team=team,
        half_life=half_life,
        min_games=min_games,
        solver=solver,
        tolerance=tolerance,
        max_iterations=max_iterations,
    )
    result = fit_with(playable(games), options)
    if not result.converged:
        warnings.warn(result.notes[-1], RatingWarning, stacklevel=2)
    return result


def fit_with(everything: Hypergraph, options: FitOptions) -> Fit:
    """`fit` for playable games. It warns of nothing: its notes say it all."""
    options.formula.require_suited(everything)
    games = among_regulars(everything, options.min_games)
    if options.solver != "auto" or not options.formula.is_concave:
        games = in_name_order(games)
    weighted = games if options.half_life is None else aged(games, options.half_life)
    estimates: Estimates
    if options.formula.model.only_counts:
        estimates = WinRates(weighted)
    elif options.drift is not None:
        from rating.fitting.drifting import DriftingEstimates

        estimates = DriftingEstimates(games, options)
    else:
        estimates = FixedEstimates.of(weighted, options)
    notes = *_notes_on_games(everything, games, options), *_notes_on_solving(estimates)
    return Fit(notes, options, games, estimates)


def _notes_on_games(everything: Hypergraph, kept: Hypergraph, options: FitOptions) -> Iterator[str]:
    if len(kept) < len(everything):
        dropped = sorted(set(everything.players) - set(kept.players))
        games = counted(everything.weights.sum() - kept.weights.sum(), "game")
        yield f"Left out for too few games: {listed(dropped)}, and with them {games}."
    if options.known:
        played = set(map(name_key, everything.players))
        if absent := [name for name in options.known if name_key(name) not in played]:
            yield f"Known beforehand, but in no game and so not ranked: {listed(absent)}."
    if kept.clusters is not None:
        count = int(cluster_labels(kept).max()) + 1
        if count < min(FEW_CLUSTERS, len(kept)):
            yield f"The games fall in only {counted(count, 'cluster')}, so the intervals are rough."


def _notes_on_solving(estimates: Estimates) -> Iterator[str]:
    yield from estimates.notes
    if not (run := estimates.run).converged:
        yield (
            f"The solver {run.solver} did not converge in "
            f"{counted(len(run.history), 'iteration')}: the last still changed a strength by "
            f"{run.history[-1].change:.1g}. Raise {option('max_iterations')}, or use a narrower "
            "prior."
        )
