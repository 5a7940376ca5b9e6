"""Tournaments whose decisions are graded. That takes long, so each is cut into many short ones."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

import rating
from simulations.grading.logs import games_of
from simulations.grading.mark_book import MarkBook
from simulations.grading.marks import Job, Marked, mark_deals
from simulations.grading.ranking import graded_fit
from simulations.recovery import estimators
from simulations.recovery.population import boards_of
from simulations.recovery.summary import METRICS
from simulations.recovery.truth import Truth
from simulations.tournament.plan import Plan
from simulations.tournament.runner import run
from whist.game.rules import Rules
from whist.log.schema import DealRecord

ESTIMATORS = (*estimators.ESTIMATORS, estimators.GRADED)
SIZES = (50, 100, 150, 250, 500, 1000, 3000, 10_000, 30_000, 100_000)
MOST_TOURNAMENTS = 10


@dataclass(frozen=True)
class GradedTournament:
    """Its seating is balanced, so each deal is one board. `marked` holds its first deals."""

    deals: int
    games: rating.Hypergraph
    boards: NDArray[np.int64]
    marked: list[Marked]

    def games_in(self, start: int, stop: int) -> rating.Hypergraph:
        return self.games.select((start < self.boards) & (self.boards <= stop))

    def fit(self, start: int, stop: int) -> rating.Fit:
        """As `whist grade` would rank these deals."""
        games = self.games_in(start, stop)
        return graded_fit(games, MarkBook.of(games.players, self.marked[start:stop]))


def play_and_grade(plan: Plan, deals: int, sample: int) -> GradedTournament:
    games, marked = [], []
    for some_games, some_marked in run(plan, deals, partial(_digest, plan.rules, sample)):
        games += some_games
        marked += some_marked
    return GradedTournament(deals, rating.Hypergraph.from_games(games), boards_of(games), marked)


def replicate(
    plans: list[Plan], sizes: list[int], truth: Truth, sample: int, blocks: int
) -> NDArray[np.float64]:
    (plan,) = plans
    return score_blocks(play_and_grade(plan, sizes[-1], sample), sizes, truth, blocks)


def score_blocks(
    tournament: GradedTournament, sizes: list[int], truth: Truth, blocks: int
) -> NDArray[np.float64]:
    """By block, seating, size, estimator and metric, with NaN where a block does not fit.

    Blocks of one size share no deal. Only the first may be graded on a part of its deals.
    """
    scores = np.full((blocks, 1, len(sizes), len(ESTIMATORS), len(METRICS)), np.nan)
    for step, size in enumerate(sizes):
        for block in range(min(blocks, tournament.deals // size)):
            start, stop, cell = block * size, (block + 1) * size, scores[block, 0, step]
            cell[:-1] = truth.score_results(tournament.games_in(start, stop))
            if block == 0 or stop <= len(tournament.marked):
                cell[-1] = truth.score(estimators.GRADED, tournament.fit(start, stop))
    return scores


def _digest(
    rules: Rules, sample: int, records: Iterable[DealRecord]
) -> tuple[list[rating.Game], list[Marked]]:
    deals = list(records)
    return games_of(deals), mark_deals(Job(each, rules, 0) for each in deals if each.deal <= sample)
