"""The results of the recovery study, summed up over its replications."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from simulations.recovery.estimators import PLAIN, Correlations

METRICS = (
    *Correlations._fields,
    *(f"reference_{name}" for name in Correlations._fields),
    "coverage",
    "log_loss",
)
_SPEARMAN, _COVERAGE = METRICS.index("spearman"), METRICS.index("coverage")
YARDSTICK_DEALS = 1000
_RESAMPLES = 400


@dataclass(frozen=True)
class Accuracy:
    """One estimator at one number of deals. Correlations are medians over the `replications`.

    They are with the true skill, or with plain HBT on the long `reference` run, which is the true
    skill too in a field without a dial. `coverage` is the share of 95% intervals for differences
    that hold the estimator's own long-run value, and `log_loss` is the mean on deals that the fit
    did not see. `lead` is its mean Spearman less plain HBT's on the same deals. Each `_se` is a
    standard error.
    """

    estimator: str
    seating: str
    deals: int
    spearman_quartiles: tuple[float, float]
    pearson: float
    spearman: float
    kendall: float
    reference_pearson: float
    reference_spearman: float
    reference_kendall: float
    coverage: float
    log_loss: float
    coverage_se: float
    lead: float
    lead_se: float
    replications: int


@dataclass(frozen=True)
class Saving:
    """The deals needed to match plain HBT's mean Spearman at the yardstick, with a 95% interval.

    A figure is `None` where it lies outside the numbers of deals that were tried.
    """

    estimator: str
    seating: str
    deals: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True)
class Recovery:
    """The result of `simulations.validate`.

    Attributes:
        population, players: The field, which is `"own"` for your bots, and its size.
        replications, seed: As given.
        reference_deals: The length of the run that stands for the truth.
        accuracy: For each `estimator`, `seating` and number of `deals`: `spearman`, `pearson` and
            `kendall` with the truth, the `coverage` of its intervals, its `log_loss`, and more.
        savings: For each, the `deals` that it needs to match plain HBT on `yardstick_deals`.

    >>> import simulations
    >>> simulations.validate(deals=100, replications=2, players=5).yardstick_deals
    100
    """

    players: int
    replications: int
    seed: int
    reference_deals: int
    yardstick_deals: int
    accuracy: tuple[Accuracy, ...]
    savings: tuple[Saving, ...]
    population: str = "dial"


class Design(NamedTuple):
    population: str
    players: int
    seed: int
    reference_deals: int
    seatings: Sequence[str]
    sizes: Sequence[int]
    estimators: Sequence[str]


def summarise(scores: NDArray[np.float64], design: Design) -> Recovery:
    """`scores` go by replication, seating, size, estimator and metric. NaN was not tried."""
    sizes, plain = design.sizes, design.estimators.index(PLAIN)
    yardstick = min(YARDSTICK_DEALS, sizes[-1])
    # The first row is the study itself, and the others resample its replications.
    picks = np.random.default_rng(0).integers(len(scores), size=(_RESAMPLES + 1, len(scores)))
    picks[0] = np.arange(len(scores))
    resampled = np.ma.masked_invalid(scores[..., _SPEARMAN][picks]).mean(axis=1)
    means = resampled[~np.ma.getmaskarray(resampled).any(axis=(1, 2, 3))].data
    goals = means[:, 0, sizes.index(yardstick), plain]

    accuracy, savings = [], []
    for way, seating in enumerate(design.seatings):
        for column, estimator in enumerate(design.estimators):
            for step, size in enumerate(sizes):
                runs, plain_runs = scores[:, way, step, column], scores[:, way, step, plain]
                accuracy.append(_accuracy(estimator, seating, size, runs, plain_runs))
            curves = zip(means[:, way, :, column], goals, strict=True)
            needed = [deals_needed(sizes, curve, goal) for curve, goal in curves]
            ends = np.quantile(needed[1:], [0.025, 0.975], method="nearest").tolist()
            figures = (deals if 0 < deals < np.inf else None for deals in (needed[0], *ends))
            savings.append(Saving(estimator, seating, *figures))
    sample = design.players, len(scores), design.seed, design.reference_deals
    return Recovery(*sample, yardstick, (*accuracy,), (*savings,), design.population)


def _accuracy(
    estimator: str, seating: str, size: int, runs: NDArray[np.float64], plain: NDArray[np.float64]
) -> Accuracy:
    was_tried = ~np.isnan(runs[:, _SPEARMAN])
    runs, leads = runs[was_tried], (runs - plain)[was_tried, _SPEARMAN]
    low, high = np.quantile(runs[:, _SPEARMAN], [0.25, 0.75]).tolist()
    middles = np.median(runs[:, :_COVERAGE], axis=0).tolist() + runs[:, _COVERAGE:].mean(0).tolist()
    return Accuracy(
        estimator,
        seating,
        size,
        (low, high),
        **dict(zip(METRICS, middles, strict=True)),
        coverage_se=float(stats.sem(runs[:, _COVERAGE])),
        lead=float(leads.mean()),
        lead_se=float(stats.sem(leads)),
        replications=len(runs),
    )


def deals_needed(sizes: Sequence[int], curve: NDArray[np.float64], goal: float) -> float:
    """Where a curve of correlations first reaches `goal`: 0 before its start, inf past its end."""
    step = int(np.argmax(curve >= goal))
    if curve[step] < goal:
        return np.inf
    if curve[step] == goal:
        return float(sizes[step])
    if step == 0:
        return 0.0
    # What a correlation lacks falls about as a power of the deals, so both axes are logarithmic.
    before, wanted, after = np.log1p(-np.minimum([curve[step - 1], goal, curve[step]], 1 - 1e-9))
    share = (wanted - before) / (after - before)
    return float(sizes[step - 1] * (sizes[step] / sizes[step - 1]) ** share)
