"""The recovery study: many independent tournaments, each rated at a growing number of deals."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import rating
from simulations.recovery.estimators import ESTIMATORS, PLAIN, Strengths, correlations, coverage
from simulations.recovery.population import PLAYERS, noise_dial, play_games, specs, true_skill
from simulations.recovery.summary import METRICS, Recovery, summarise
from simulations.tournament.plan import Plan
from simulations.tournament.seating import sitting
from simulations.workers import parallel
from whist.bots.loading.spec import parse_specs
from whist.errors import WhistError
from whist.kernel.chance import four_seeds
from whist.log.schema import Seating

SEATINGS: tuple[Seating, ...] = ("balanced", "duplicate")
SIZES = (100, 200, 300, 500, 1000, 3000, 10_000, 30_000, 100_000)
FEWEST_DEALS, MOST_DEALS = 100, 100_000
HELD_OUT_DEALS = 2000
# The reference is this many times as long as the tournaments, so that its own error hardly shows.
REFERENCE_LENGTH = 30
LONGEST_REFERENCE = 1_000_000


@dataclass(frozen=True)
class _Truth:
    dial: Strengths
    references: dict[str, Strengths]  # What each estimator gives in the long run.
    held_out: rating.Hypergraph


def validate(
    *,
    deals: int = 3000,
    seed: int = 0,
    replications: int = 60,
    players: int = PLAYERS,
    jobs: int = 1,
    progress: Callable[[int], object] = lambda done: None,
) -> Recovery:
    """Score every estimator on tournaments of up to `deals` among bots with noise from 0 to 1.

    `progress` is called with the number of replications done.
    """
    if not FEWEST_DEALS <= deals <= MOST_DEALS:
        raise WhistError(f"--deals must be from {FEWEST_DEALS} to {MOST_DEALS:,}")
    if replications < 2 or not 5 <= players <= 100:
        raise WhistError("the study needs 2 replications or more, and 5 to 100 players")
    dial = noise_dial(players)
    bots, sizes = parse_specs(specs(dial)), [*(size for size in SIZES if size < deals), deals]

    def plan(purpose: str, number: int = 0, seating: Seating = "balanced") -> Plan:
        return Plan(bots, four_seeds(seed, purpose, number)[0], seating)

    scores, pack = [], rating.Hypergraph.from_games
    with parallel(jobs) as each:
        reference_deals = min(REFERENCE_LENGTH * deals, LONGEST_REFERENCE)
        reference = pack(play_games(plan("reference"), reference_deals, jobs))
        truth = _Truth(
            true_skill(dial),
            {
                name: dict(rating.fit(reference, **how).strengths)
                for name, how in ESTIMATORS.items()
            },
            pack(play_games(plan("held out"), HELD_OUT_DEALS)),
        )
        plans = (
            [plan(seating, number, seating) for seating in SEATINGS]
            for number in range(replications)
        )
        for score in each(
            lambda pair, workers: workers.call(_replicate, pair, sizes, truth), plans
        ):
            scores.append(score)
            progress(len(scores))
    return summarise(np.array(scores), SEATINGS, sizes, players, seed, reference_deals)


def _replicate(plans: list[Plan], sizes: list[int], truth: _Truth) -> NDArray[np.float64]:
    """One replication's scores, by seating, size, estimator and metric."""
    scores = np.empty((len(plans), len(sizes), len(ESTIMATORS), len(METRICS)))
    for by_size, plan in zip(scores, plans, strict=True):
        games = list(play_games(plan, sizes[-1]))
        boards, packed = (
            np.array([game.cluster for game in games]),
            rating.Hypergraph.from_games(games),
        )
        for by_estimator, size in zip(by_size, sizes, strict=True):
            so_far = packed.select(boards <= sitting(plan.seating, len(plan.bots), 0, size).board)
            by_estimator[:] = [_score(name, so_far, truth) for name in ESTIMATORS]
    return scores


def _score(estimator: str, games: rating.Hypergraph, truth: _Truth) -> list[float]:
    fit = rating.fit(games, **ESTIMATORS[estimator])
    return [
        *correlations(fit.strengths, truth.dial),
        *correlations(fit.strengths, truth.references[PLAIN]),
        coverage(fit, truth.references[estimator]),
        fit.score(truth.held_out).log_loss,
    ]
