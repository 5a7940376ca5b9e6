"""Judging forecasts against results."""

import numpy as np

from rating.fitting.answers import Bin, Score
from rating.games.hypergraph import Floats, Hypergraph
from rating.inference.clusters import cluster_labels
from rating.models.comparisons import Duels

_BINS = 5


def score(games: Hypergraph, chances: Floats) -> Score:
    """`chances` are those given to the winner of each duel. A game's duels share its weight."""
    duels = Duels.of(games)
    weights = duels.weights * (games.weights / np.bincount(duels.games, duels.weights))[duels.games]
    total = float(weights.sum())
    losses = -np.log(chances.clip(min=1e-15))
    log_loss = float(np.average(losses, weights=weights))
    by_cluster = np.bincount(cluster_labels(games)[duels.games], weights * (losses - log_loss))
    squares = by_cluster**2 / (games.weights.clip(min=1) if games.clusters is None else 1)

    favourites = np.maximum(chances, 1 - chances)
    won = np.where(np.isclose(chances, 0.5, rtol=0, atol=1e-9), 0.5, chances > 0.5)
    bins = ((2 * favourites - 1) * _BINS).astype(int).clip(max=_BINS - 1)
    sums = (np.bincount(bins, weights * each).tolist() for each in (1, favourites, won))
    calibration = tuple(
        Bin(predicted / size, observed / size, size)
        for size, predicted, observed in zip(*sums, strict=True)
        if size
    )
    return Score(
        log_loss=log_loss,
        se=float(np.sqrt(squares.sum())) / total,
        accuracy=float(np.average(won, weights=weights)),
        calibration_error=sum(abs(b.predicted - b.observed) * b.games for b in calibration) / total,
        calibration=calibration,
        games=total,
    )
