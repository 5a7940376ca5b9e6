"""Comparing models: how well they foretell games that they did not see, and how far they agree."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from rating.errors import RatingError
from rating.fitting.answers import Score
from rating.fitting.fit import fit
from rating.fitting.results import Fit
from rating.fitting.scoring import score
from rating.games.hypergraph import Floats, Game, Hypergraph
from rating.games.preparation import has_orders, playable
from rating.inference.clusters import cluster_labels
from rating.models.comparisons import Duels


def suited_models(games: Hypergraph) -> tuple[str, ...]:
    """Every model that can rate these games and is not another one over again."""
    return ("pl", "bt", "winrate") if has_orders(games) else ("hbt", "gbt", "bt", "winrate")


def compare(
    games: Hypergraph | Iterable[Game],
    models: Sequence[str] | Mapping[str, Mapping[str, Any]] | None = None,
    *,
    folds: int = 5,
    seed: int = 0,
) -> dict[str, Score]:
    """Score models by cross-validation, best first. A cluster's games stay in one fold.

    `models` lists names, or maps labels of your own to arguments of `rating.fit`, as in
    `{"plain": {}, "home": {"context": ["home"]}}`. By default it is every model that suits.
    """
    graph = playable(games)
    models = models or suited_models(graph)
    if not isinstance(models, Mapping):
        models = {
            name: {"model": name} for name in ([models] if isinstance(models, str) else models)
        }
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
                chances[label][fold_of_duel == fold] = fit(training, **options)._chances(held_out)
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
