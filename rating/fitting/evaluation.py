"""Comparing models: how well they foretell games that they did not see, and how far they agree."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from rating.errors import RatingError
from rating.fitting.answers import Score
from rating.fitting.fit import fit_with
from rating.fitting.fitted import Fit
from rating.fitting.options import FitOptions
from rating.fitting.scoring import score
from rating.games.hypergraph import Floats, Game, Hypergraph
from rating.games.preparation import playable
from rating.inference.clusters import cluster_labels
from rating.models.comparisons import Duels
from rating.models.formula import suited_models


def compare(
    games: Hypergraph | Iterable[Game],
    models: Sequence[str] | Mapping[str, Mapping[str, Any]] | None = None,
    *,
    folds: int = 5,
    seed: int = 0,
) -> dict[str, Score]:
    """Score models by cross-validation. A cluster's games stay in one fold.

    Args:
        games: What `rating.read` gives, or any iterable of `Game`.
        models: Names of models, or labels of your own with arguments of `rating.fit` for each. By
            default, every model that suits the games.
        folds: The games are split into this many parts, and each is foretold from the others.
        seed: Decides the split.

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
    return cross_validate(graph, options, folds, seed)


def cross_validate(
    graph: Hypergraph, models: Mapping[str, FitOptions], folds: int = 5, seed: int = 0
) -> dict[str, Score]:
    clusters = cluster_labels(graph)
    count = int(clusters.max()) + 1
    if not 2 <= folds <= count:
        raise RatingError(
            f"Cross-validation needs 2 folds or more, and an independent game or cluster for "
            f"each. There are {folds} folds for {count}."
        )
    fold_of = np.random.default_rng(seed).permutation(count)[clusters] % folds
    fold_of_duel = fold_of[Duels.of(graph).games]
    chances = {label: np.empty(len(fold_of_duel)) for label in models}
    for fold in range(folds):
        training, held_out = graph.select(fold_of != fold), graph.select(fold_of == fold)
        for label, options in models.items():
            try:
                chances[label][fold_of_duel == fold] = fit_with(training, options)._chances(
                    held_out
                )
            except RatingError as error:
                raise RatingError(f"Fitting {label} without fold {fold + 1}: {error}") from None
    scores = {label: score(graph, each) for label, each in chances.items()}
    return dict(sorted(scores.items(), key=lambda item: item[1].log_loss))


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
