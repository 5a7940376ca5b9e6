"""Real boards to draw simulated duels from. The tests use them small, and a study large."""

from functools import partial

import numpy as np
from scipy import stats

from simulations.tournament.boards import Ledger
from simulations.tournament.duel import duel_plan
from simulations.tournament.gains import compare_gains, scales
from simulations.tournament.reports import report
from simulations.tournament.runner import run
from simulations.tournament.sequential import NEEDED, SequentialTest
from whist.game.rules import NAMUR


def real_boards(first, second, boards):
    plan, ledger = duel_plan(first, second, "heuristic", seed=7), Ledger(None)
    for part in run(plan, 2 * boards, partial(report, plan.places)):
        ledger.add(part)
    return ledger.boards


def verdicts(gains, mean, gap, measure, runs, seed=1):
    """Sequential tests on gains as large as these, with signs drawn to give this mean."""
    random, sizes = np.random.default_rng(seed), np.abs(gains)
    ahead = (1 + mean / sizes.mean()) / 2
    for _ in range(runs):
        test = SequentialTest(measure, gap, scales(NAMUR)[measure])
        while test.evidence.verdict == "undecided":
            test.add(random.choice(sizes, 1000) * np.where(random.random(1000) < ahead, 1, -1))
        yield test.evidence


def fixed_boards(gains, gap):
    """What a fixed test needs to name a wrong winner, and to miss a lead of `gap`, as seldom."""
    return (2 * stats.norm.isf(1 / NEEDED) / gap) ** 2 * np.mean(gains**2)


def coverage(boards, size, runs):
    """How often the intervals from `size` of these boards hold the means of all: wins, points."""
    random, table = np.random.default_rng(size), np.column_stack([boards["wins"], boards["points"]])
    found, (wins, points) = (
        (compare_gains(random.choice(table, size)) for _ in range(runs)),
        table.mean(0),
    )
    held = [
        (g.wins.low <= wins <= g.wins.high, g.points.low <= points <= g.points.high) for g in found
    ]
    return np.mean(held, axis=0)
