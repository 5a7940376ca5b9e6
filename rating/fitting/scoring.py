"""Judging forecasts against results."""

import numpy as np

from rating.fitting.answers import Bin, Score
from rating.games.hypergraph import Floats, Hypergraph
from rating.inference.clusters import cluster_labels
from rating.models.comparisons import Duels

_BINS = 5


def score(games: Hypergraph, chances: Floats) -> Score:
    """`chances` are those given to the winner of each duel. A game's duels share its weight."""
    weights = _duel_weights(games)
    log_loss, se = _mean_and_se(games, _losses(chances))
    total = float(weights.sum())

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
        se=se,
        accuracy=float(np.average(won, weights=weights)),
        calibration_error=sum(abs(b.predicted - b.observed) * b.games for b in calibration) / total,
        calibration=calibration,
        games=total,
    )


def lead(games: Hypergraph, chances: Floats, others: Floats) -> tuple[float, float]:
    """How much lower the log-loss of `chances` is than that of `others`, and its standard error."""
    return _mean_and_se(games, _losses(others) - _losses(chances))


def _losses(chances: Floats) -> Floats:
    return np.asarray(-np.log(chances.clip(min=1e-15)))


def _duel_weights(games: Hypergraph) -> Floats:
    duels = Duels.of(games)
    shares = games.weights / np.bincount(duels.games, duels.weights)
    return np.asarray(duels.weights * shares[duels.games])


def _mean_and_se(games: Hypergraph, by_duel: Floats) -> tuple[float, float]:
    weights = _duel_weights(games)
    mean = float(np.average(by_duel, weights=weights))
    clusters = cluster_labels(games)[Duels.of(games).games]
    by_cluster = np.bincount(clusters, weights * (by_duel - mean))
    squares = by_cluster**2 / (games.weights.clip(min=1) if games.clusters is None else 1)
    return mean, float(np.sqrt(squares.sum()) / weights.sum())
