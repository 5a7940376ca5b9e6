"""The uncertainty of a fit, by inverting its information matrix."""

from typing import Protocol

import numpy as np
from scipy import sparse

from rating.games.hypergraph import Floats, Integers
from rating.inference.clusters import Scatter
from rating.inference.objective import Objective
from rating.models.likelihood import Expansion


class Covariance(Protocol):
    """Of `theta`, with free levels held at 0. `plain` leaves clusters out of account."""

    method: str
    variances: Floats
    plain_variances: Floats

    def of_contrast(self, contrast: Floats) -> tuple[float, float]:
        """The variance of `contrast @ theta`, and its plain variance."""

    def of_rows(self, rows: sparse.csr_array) -> Floats:
        """The variance of each element of `rows @ theta`."""

    def errors(self, players: Integers, normals: Floats) -> Floats:
        """Turn standard normal draws, a row a player, into draws of their strengths' errors."""


class DenseCovariance:
    """A⁻¹ for A the information with the prior's, or A⁻¹ (scatter + prior) A⁻¹ with clusters."""

    def __init__(self, objective: Objective, expansion: Expansion, scatter: Scatter | None) -> None:
        information = expansion.derivatives(dense=True).information
        inverse = np.linalg.inv(objective.invertible(information))
        self._plain = self._matrix = inverse - objective.projector @ inverse
        self.method = "inverse information"
        if scatter:
            meat = scatter.meat(information) + np.diag(objective.precisions)
            self._matrix = self._plain @ meat @ self._plain.T
            self.method = "cluster sandwich"
        self.variances = self._matrix.diagonal().clip(min=0)
        self.plain_variances = self._plain.diagonal().clip(min=0)

    def of_contrast(self, contrast: Floats) -> tuple[float, float]:
        return float(contrast @ self._matrix @ contrast), float(contrast @ self._plain @ contrast)

    def of_rows(self, rows: sparse.csr_array) -> Floats:
        return np.asarray(rows.multiply(rows @ self._matrix).sum(axis=1)).clip(min=0)

    def errors(self, players: Integers, normals: Floats) -> Floats:
        values, vectors = np.linalg.eigh(self._matrix[np.ix_(players, players)])
        return np.asarray((vectors * np.sqrt(values.clip(min=0))) @ vectors.T @ normals)
