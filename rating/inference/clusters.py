"""How much more, or less, the games vary than they would if every row were independent."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Hypergraph, Indices
from rating.inference.objective import Objective
from rating.kernel.jit import compiled
from rating.models.comparisons import Comparisons, Matrix, arrays
from rating.models.likelihood import Expansion

# With fewer clusters than this, they may widen intervals but not narrow them.
FEW_CLUSTERS = 20
# The clusters a player needs for their own scatter to count as much as everyone's pooled.
_POOLING = 50


@dataclass(frozen=True, eq=False)
class Clusters:
    """Row `r` lies in cluster `labels[r]`, and cluster `c` stands for `copies[c]` alike."""

    labels: Indices
    copies: Floats

    @classmethod
    def of(cls, games: Hypergraph, rows: Comparisons) -> Clusters | None:
        """`None` when the model's own account of the noise holds."""
        if games.clusters is None and rows.origins is None:
            return None
        labels = cluster_labels(games)
        if games.clusters is not None and not labels.any():
            return cls.of(replace(games, clusters=None), rows)  # One cluster shows no scatter.
        # A game of weight 2 is two independent games, unless it lies in a cluster.
        alone = games.weights
        if games.clusters is not None:
            alone = np.where(games.clusters < 0, alone, alone.clip(max=1))
        copies = np.zeros(labels.max() + 1)
        np.maximum.at(copies, labels, alone)
        clusters = cls(labels[rows.games], copies)
        are_games = len(copies) == len(games) and np.array_equal(alone, games.weights)
        return None if clusters.count < 2 or (are_games and rows.origins is None) else clusters

    @property
    def count(self) -> float:
        return float(self.copies.clip(min=1).sum())


@dataclass(frozen=True, eq=False)
class Scatter:
    """The clusters' gradients. Their variance is the meat of the sandwich estimator.

    `design_effect` is its ratio to the information, pooled over the players. `trust` is the weight
    that the full matrix gets against that pooled form, which is steadier when clusters are few.
    """

    gradients: sparse.csr_array
    design_effect: float
    trust: float

    @classmethod
    def of(cls, clusters: Clusters, objective: Objective, expansion: Expansion) -> Scatter:
        copies, players = clusters.copies[clusters.labels], objective.players
        entries = expansion.slopes / np.sqrt(copies), clusters.labels, np.arange(len(copies) + 1)
        rows_of = sparse.csc_array(entries, (len(clusters.copies), len(copies))).tocsr()
        gradients = rows_of @ expansion.jacobian

        diagonal = expansion.derivatives(dense=False).information
        scales = 1 / np.maximum(diagonal + objective.precisions, 1e-12)
        scales[players:] = 0
        seen, absorbed = _measure(
            arrays(gradients),
            arrays(rows_of),
            arrays(expansion.jacobian),
            expansion.curvatures / copies,
            scales,
        )
        # The fit has already moved towards each cluster, which hides part of its scatter.
        unbiasing = 1 / (1 - min(absorbed / seen, 0.75)) if seen else 1.0
        design_effect = unbiasing * seen / max((diagonal * scales).sum(), 1e-12)
        if clusters.count < FEW_CLUSTERS:
            return cls(gradients, max(design_effect, 1.0), 0.0)
        # Bots that tie on every duplicate board show no scatter, which proves nothing so strong.
        design_effect = max(design_effect, 1 / clusters.count)
        touched = np.repeat(clusters.copies.clip(min=1), np.diff(gradients.indptr))
        each = touched[gradients.indices < players].sum() / players
        return cls(gradients * unbiasing**0.5, design_effect, each / (each + _POOLING))

    def meat(self, information: Floats) -> Floats:
        own = (self.gradients.T @ self.gradients).toarray()
        return np.asarray(self.trust * own + (1 - self.trust) * self.design_effect * information)


def cluster_labels(games: Hypergraph) -> np.ndarray:
    """Each game's cluster, numbered from 0. A game without one is a cluster by itself."""
    alone = np.arange(len(games))
    if games.clusters is None:
        return alone
    named = np.where(games.clusters < 0, -1 - alone, games.clusters)
    return np.unique(named, return_inverse=True)[1]


@compiled
def _measure(
    gradients: Matrix, rows_of: Matrix, jacobian: Matrix, curvatures: Floats, scales: Floats
) -> tuple[float, float]:
    """Σ uᵀa and Σ aᵀHa over clusters, for their gradient u, information H, and a = scales · u."""
    cluster_starts, parameters, gradient = gradients
    row_starts, rows, _ = rows_of
    starts, columns, values = jacobian
    pull = np.zeros(len(scales))
    seen = absorbed = 0.0
    for cluster in range(len(cluster_starts) - 1):
        first, last = cluster_starts[cluster], cluster_starts[cluster + 1]
        for entry in range(first, last):
            pull[parameters[entry]] = gradient[entry] * scales[parameters[entry]]
            seen += gradient[entry] * pull[parameters[entry]]
        for row in rows[row_starts[cluster] : row_starts[cluster + 1]]:
            shift = 0.0
            for entry in range(starts[row], starts[row + 1]):
                shift += values[entry] * pull[columns[entry]]
            absorbed += curvatures[row] * shift**2
        for entry in range(first, last):
            pull[parameters[entry]] = 0
    return seen, absorbed
