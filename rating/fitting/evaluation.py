"""Comparing models: how well they foretell games that they did not see, and how far they agree."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from rating.errors import RatingError
from rating.fitting.answers import Score
from rating.fitting.fit import fit_with
from rating.fitting.fitted import Fit
from rating.fitting.options import FitOptions
from rating.fitting.scoring import lead, score
from rating.games.hypergraph import Floats, Game, Hypergraph, Mask
from rating.games.preparation import dates_for, playable
from rating.inference.clusters import cluster_labels
from rating.models.comparisons import Duels
from rating.models.formula import suited_models

_FOLDS = 5


class Trial(NamedTuple):
    """The games that a model is fitted to, and those that it then foretells."""

    seen: Mask
    held_out: Mask


@dataclass(frozen=True)
class DriftTrial:
    """Forecasts by date with fixed and with drifting strengths.

    Drift lowers the log-loss by `gain`, and `helps` if that is over twice its standard error.
    """

    fixed: Score
    drifting: Score
    gain: float
    se: float
    helps: bool


def compare(
    games: Hypergraph | Iterable[Game],
    models: Sequence[str] | Mapping[str, Mapping[str, Any]] | None = None,
    *,
    folds: int = _FOLDS,
    seed: int = 0,
    by_date: bool = False,
) -> dict[str, Score]:
    """Score models by cross-validation. A cluster's games stay in one fold.

    Args:
        games: What `rating.read` gives, or any iterable of `Game`.
        models: Names of models, or labels of your own with arguments of `rating.fit` for each. By
            default, every model that suits the games.
        folds: The games are split into this many parts, and each is foretold from the others.
        seed: Decides the split.
        by_date: Split the later half of the games into periods instead, and foretell each from all
            the games before it. It is always done so if one of the models has `drift`.

    Returns:
        Each label's `Score`, best first.

    Raises:
        RatingError: If there are too few games, or a model cannot be fitted to some of them.

    >>> import rating
    >>> games, _ = rating.synthetic_games(players=8, games=400)
    >>> list(rating.compare(games, {"too narrow": {"prior": 0.05}, "default": {}}))
    ['default', 'too narrow']
    """
    graph = playable(games)
    models = models or suited_models(graph)
    if not isinstance(models, Mapping):
        models = {
            name: {"model": name} for name in ([models] if isinstance(models, str) else models)
        }
    options = {label: FitOptions.given(**arguments) for label, arguments in models.items()}
    return cross_validate(graph, options, folds, seed, by_date=by_date)


def cross_validate(
    games: Hypergraph,
    models: Mapping[str, FitOptions],
    folds: int = _FOLDS,
    seed: int = 0,
    *,
    by_date: bool = False,
) -> dict[str, Score]:
    if by_date or any(options.drift is not None for options in models.values()):
        trials = list(_by_date(games, folds, "by_date" if by_date else "drift"))
    else:
        trials = list(_at_random(games, folds, seed))
    tested, chances = _foretell(games, models, trials)
    scores = {label: score(tested, each) for label, each in chances.items()}
    return dict(sorted(scores.items(), key=lambda item: item[1].log_loss))


def try_drift(games: Hypergraph, options: FitOptions) -> DriftTrial | None:
    """Whether drift foretells these games better. `None` if their dates do not allow a test."""
    drifting = options if options.drift is not None else options.drifting(games)
    models = {"fixed": replace(drifting, drift=None), "drifting": drifting}
    try:
        tested, chances = _foretell(games, models, list(_by_date(games, _FOLDS)))
    except RatingError:
        return None
    gain, se = lead(tested, chances["drifting"], chances["fixed"])
    fixed, moving = (score(tested, each) for each in chances.values())
    return DriftTrial(fixed, moving, gain, se, helps=gain > 2 * se)


def _at_random(games: Hypergraph, folds: int, seed: int) -> Iterator[Trial]:
    clusters = cluster_labels(games)
    count = int(clusters.max()) + 1
    if not 2 <= folds <= count:
        raise RatingError(
            f"Cross-validation needs 2 folds or more, and an independent game or cluster for "
            f"each. There are {folds} folds for {count}."
        )
    fold_of = np.random.default_rng(seed).permutation(count)[clusters] % folds
    return (Trial(fold_of != fold, fold_of == fold) for fold in range(folds))


def _by_date(games: Hypergraph, folds: int, needed_by: str = "drift") -> Iterator[Trial]:
    """A day is never split, so there may be fewer periods than `folds`."""
    dates = dates_for(needed_by, games)
    days = np.unique(dates)
    if folds < 1 or len(days) < 3:
        raise RatingError(
            f"Foretelling by date needs 1 fold or more, and games on 3 days or more. There are "
            f"{folds} folds for {len(days)}."
        )
    places = (len(dates) * np.linspace(0.5, 1, folds, endpoint=False)).astype(int)
    starts = np.unique(np.maximum(np.sort(dates)[places], days[2]))
    for start, end in pairwise([*starts, days[-1] + 1]):
        yield Trial(dates < start, (start <= dates) & (dates < end))


def _foretell(
    games: Hypergraph, models: Mapping[str, FitOptions], trials: Sequence[Trial]
) -> tuple[Hypergraph, dict[str, Floats]]:
    """The games that were held out, and each model's chance for the winner of each duel in them."""
    is_tested = np.logical_or.reduce([trial.held_out for trial in trials])
    tested = games.select(is_tested)
    game_of_duel = np.flatnonzero(is_tested)[Duels.of(tested).games]
    chances = {label: np.empty(len(game_of_duel)) for label in models}
    for number, trial in enumerate(trials, 1):
        seen, held_out = games.select(trial.seen), games.select(trial.held_out)
        for label, options in models.items():
            try:
                foretold = fit_with(seen, options)._chances(held_out)
            except RatingError as error:
                raise RatingError(f"Fitting {label} without fold {number}: {error}") from None
            chances[label][trial.held_out[game_of_duel]] = foretold
    return tested, chances


def agreement(fits: Sequence[Fit]) -> dict[str, dict[str, dict[str, float]]]:
    """Pearson's and Spearman's correlation between each two models, in the largest group."""
    names = [player.name for player in fits[0] if player.group == 1]
    strengths = np.array([[fit.strengths[name] for name in names] for fit in fits]).round(8)
    models = [fit.model for fit in fits]

    def correlations(rows: Floats) -> dict[str, dict[str, float]]:
        with warnings.catch_warnings(action="ignore"):
            matrix = np.atleast_2d(np.corrcoef(rows)).tolist()  # NaN where all players are equal.
        by_model = (dict(zip(models, row, strict=True)) for row in matrix)
        return dict(zip(models, by_model, strict=True))

    ranks = np.array([_mean_ranks(row) for row in strengths])
    return {"pearson": correlations(strengths), "spearman": correlations(ranks)}


def _mean_ranks(values: Floats) -> Floats:
    """As scipy.stats.rankdata, which would take longer to import than a club takes to rate."""
    ordered = np.sort(values)
    return (ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right") + 1) / 2
