"""A Gaussian approximation around the fitted strengths, worked out when first asked for."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from statistics import NormalDist

import numpy as np

from rating.games.hypergraph import Floats, Hypergraph
from rating.inference.ascent import DENSE_LIMIT
from rating.inference.clusters import Clusters, Scatter
from rating.inference.covariance import Covariance, DenseCovariance
from rating.inference.objective import Objective, dot
from rating.inference.sampling import SampledCovariance, own_variances
from rating.models.likelihood import Expansion
from rating.models.margin import Margins

Z95 = NormalDist().inv_cdf(0.975)
_PLENTY = 100


@dataclass(frozen=True, eq=False)
class Posterior:
    games: Hypergraph
    objective: Objective
    theta: Floats

    @cached_property
    def clusters(self) -> Clusters | None:
        return Clusters.of(self.games, self.objective.likelihood.comparisons)

    @cached_property
    def expansion(self) -> Expansion:
        return self.objective.likelihood.expand(self.theta)

    @cached_property
    def scatter(self) -> Scatter | None:
        return Scatter.of(self.clusters, self.objective, self.expansion) if self.clusters else None

    @cached_property
    def covariance(self) -> Covariance:
        return self._covariance(self.scatter)

    @cached_property
    def plain_variances(self) -> Floats:
        """The variances if rows were independent, good enough to average over the players."""
        if self._diagonal is not None:
            return own_variances(self.objective, self._diagonal)
        return self._covariance(None).variances

    @property
    def total_curvature(self) -> float:
        """The sum of the rows' curvatures, or near enough."""
        rows = self.objective.likelihood.comparisons
        if self._diagonal is not None and rows.only_signs:
            return float(self._diagonal.sum() * len(rows.weights) / rows.stored.nnz)
        return float(self.expansion.curvatures.sum())

    @cached_property
    def _diagonal(self) -> Floats | None:
        """The information's, if a large fit has so many games a player that little else matters."""
        objective = self.objective
        entries = objective.likelihood.comparisons.stored.nnz
        if objective.size <= DENSE_LIMIT or entries <= _PLENTY * objective.size:
            return None
        return objective.derivatives(self.theta, dense=False).information

    @cached_property
    def reach(self) -> float:
        """How many standard errors a 95% interval reaches on each side."""
        if not self.clusters:
            return Z95
        from scipy.special import stdtrit

        return float(stdtrit(self.clusters.count - 1, 0.975))

    @property
    def parameters_used(self) -> float:
        """The effective number of parameters: each counts for as much as the games decide it."""
        free = self.objective.size - self.objective.levels.shares.sum()
        return float(free - dot(self.objective.precisions, self.plain_variances))

    def calibrated(self) -> Posterior:
        """With a margin model's noise estimated from its residuals. Other models have none."""
        old = self.objective.likelihood
        if not isinstance(old, Margins):
            return self
        new = old.calibrated(self.theta, self.parameters_used)
        objective = replace(self.objective, likelihood=new)
        return Posterior(self.games, objective, self.theta * old.unit / new.unit)

    def _covariance(self, scatter: Scatter | None) -> Covariance:
        if self.objective.size <= DENSE_LIMIT:
            return DenseCovariance(self.objective, self.expansion, scatter)
        return SampledCovariance(self.objective, self.expansion, scatter)


def unshrunk(
    estimate: Floats, variance: Floats, plain_variance: Floats, prior_variance: Floats
) -> tuple[Floats, Floats]:
    """What the games alone say about a quantity that the prior shrank: its value and variance.

    The estimate is, on average, `kept` times the truth. Where nothing is kept, nothing is known.
    """
    kept = 1 - plain_variance / prior_variance
    noise = np.maximum(variance - (1 - kept) ** 2 * prior_variance, 0)
    known = kept > 1e-8
    kept = np.where(known, kept, 1)
    return np.where(known, estimate / kept, 0), np.where(known, noise / kept**2, np.inf)
