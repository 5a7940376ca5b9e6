"""The recovery study: many independent tournaments, each rated at a growing number of deals."""

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import rating
from rating.errors import option
from simulations.recovery import graded
from simulations.recovery.estimators import ESTIMATORS
from simulations.recovery.population import (
    DIAL,
    PLAYERS,
    Population,
    boards_of,
    play_games,
    population_of,
)
from simulations.recovery.summary import METRICS, Design, Recovery, summarise
from simulations.recovery.truth import Truth
from simulations.tournament.plan import Plan
from simulations.tournament.seating import sitting
from simulations.workers import spread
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


def validate(
    *,
    deals: int = 3000,
    seed: int = 0,
    replications: int = 60,
    players: int = PLAYERS,
    jobs: int = 1,
    progress: Callable[[int], object] = lambda done: None,
    population: str | Path | Sequence[str] | None = None,
    reference: int | None = None,
    sample: int = 1000,
) -> Recovery:
    """Let bots play, rate them in every way, and score each rating against their true skill.

    Args:
        deals: The length of the longest tournament, from 100 to 100,000.
        seed: The same seed gives the same results.
        replications: How many tournaments. With a `population`, ten at most are played, and the
            others are shorter ones cut from those.
        players: How many bots there are on the dial, whose noise runs from 0 to 1.
        jobs: Local processes. They change no figure.
        progress: Called with the number of replications done.
        population: `"dial"`, `"mixed"`, `"close"`, the specs of your own bots, or the TOML file
            of a tournament. With one, grading is scored too. Without, the dial is rated from its
            results alone, in balanced and in duplicate seating.
        reference: The deals of the independent run that is the truth. By default, 30 times `deals`.
        sample: With a `population`, how many deals of each tournament are graded.

    Returns:
        A `Recovery`, with the accuracy of each estimator at each size, and the deals that it saves.

    Raises:
        WhistError: If a number is out of range, or a field or a bot cannot be found.

    >>> study = validate(deals=100, replications=2, players=5)
    >>> study.accuracy[0].estimator, study.accuracy[0].deals
    ('winrate', 100)
    """
    if not FEWEST_DEALS <= deals <= MOST_DEALS:
        raise WhistError(f"{option('deals')} must be from {FEWEST_DEALS} to {MOST_DEALS:,}")
    if replications < 2:
        raise WhistError("the study needs 2 replications or more")
    if reference is None:
        reference = min(REFERENCE_LENGTH * deals, LONGEST_REFERENCE)
    if not deals <= reference <= LONGEST_REFERENCE:
        raise WhistError(f"{option('reference')} must be from {deals:,} to {LONGEST_REFERENCE:,}")
    if sample < 1:
        raise WhistError(f"{option('sample')} must be 1 or more")
    field = population_of(DIAL if population is None else population, players)
    truth = find_truth(field, seed, reference, jobs, is_exact=population is None)

    seatings, estimators, sizes = SEATINGS, tuple(ESTIMATORS), _up_to(SIZES, deals)
    if population is None:
        plans = [[plan_of(field, seed, s, n, s) for s in seatings] for n in range(replications)]
        replicate = partial(_replicate, sizes=sizes, truth=truth)
    else:
        seatings, estimators, sizes = SEATINGS[:1], graded.ESTIMATORS, _up_to(graded.SIZES, deals)
        blocks = ceil(replications / graded.MOST_TOURNAMENTS)
        plans = [[plan_of(field, seed, "graded", n)] for n in range(ceil(replications / blocks))]
        replicate = partial(
            graded.replicate, sizes=sizes, truth=truth, sample=sample, blocks=blocks
        )

    scores: list[NDArray[np.float64]] = []
    with spread(jobs) as each:
        for some in each(replicate, plans):
            scores.extend(some)
            progress(min(len(scores), replications))
    design = Design(field.name, len(field.bots), seed, reference, seatings, sizes, estimators)
    return summarise(np.array(scores[:replications]), design)


def plan_of(
    field: Population, seed: int, purpose: str, number: int = 0, seating: Seating = "balanced"
) -> Plan:
    return Plan(field.bots, four_seeds(seed, purpose, number)[0], seating, field.rules)


def find_truth(field: Population, seed: int, deals: int, jobs: int, *, is_exact: bool) -> Truth:
    pack = rating.Hypergraph.from_games
    reference = pack(play_games(plan_of(field, seed, "reference"), deals, jobs))
    held_out = pack(play_games(plan_of(field, seed, "held out"), min(HELD_OUT_DEALS, deals)))
    return Truth.of(reference, held_out, field.skill, is_exact=is_exact)


def _up_to(sizes: Sequence[int], deals: int) -> list[int]:
    return [*(size for size in sizes if size < deals), deals]


def _replicate(plans: list[Plan], sizes: list[int], truth: Truth) -> NDArray[np.float64]:
    """Scores by replication, of which this is one, then by seating, size, estimator and metric."""
    scores = np.empty((len(plans), len(sizes), len(ESTIMATORS), len(METRICS)))
    for by_size, plan in zip(scores, plans, strict=True):
        games = list(play_games(plan, sizes[-1]))
        boards, packed = boards_of(games), rating.Hypergraph.from_games(games)
        for by_estimator, size in zip(by_size, sizes, strict=True):
            so_far = packed.select(boards <= sitting(plan.seating, len(plan.bots), 0, size).board)
            by_estimator[:] = truth.score_results(so_far)
    return scores[None]
