"""The policy plays itself, and at each decision tries its other actions on the same cards.

Every trial is played out by seats that see only their own hands. So what an action earns is, on
average, its true worth given what the player knew, and the luck of the cards cancels between them.
"""

from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from simulations.training.lessons import Lessons, lessons_from
from simulations.training.staging import EVERYONE, Staged, stage
from whist.bots.endings import ENDING_BITS, each_once, payoff, worth
from whist.bots.heuristic.auction_map import NOBODY, AuctionMap
from whist.bots.learned.network import POINT
from whist.bots.learned.playouts import (
    NO_SCORE,
    Integers,
    advance_all,
    outcome_at,
    play_out,
    weigh_all,
)
from whist.bots.learned.policy import Policies
from whist.bots.learned.position import Word
from whist.game.cards import SEATS

EARLIER_SEATS = 0.12  # The share of seats that an earlier version takes.
CALLS_ONLY = 0.55  # The share of unstaged deals that stop after the auction, which has few turns.
STRAYING = 0.12  # The share of decisions that are drawn by weight, to meet other positions.
# An action that scores this many points under the best matters a quarter as much.
NEAR_CALL, NEAR_CARD = 4.0, 1.0
SURE_TRIAL, LEAST_TRIAL = 0.2, 0.02  # Under the first weight, an action is tried only by chance.
POINTS_A_TRICK = 0.2  # Breaks ties, so that it still plays properly once the score is settled.

_UNKNOWN = -1


def with_earlier_versions(rng: np.random.Generator, deals: int, versions: int) -> Integers:
    """Which version of the policy takes each seat of each deal."""
    return np.where(rng.random((deals, 4)) < EARLIER_SEATS, rng.integers(versions), 0)


def self_play(
    auctions: AuctionMap,
    policies: Policies,
    deals: int,
    breadth: float,
    seed: list[int],
    seating: Callable[[np.random.Generator, int, int], Integers] = with_earlier_versions,
) -> Lessons:
    """Lessons for the first of `policies`. The others are its earlier versions.

    A `breadth` above 1 gives more weight to the actions that the policy thinks poor.
    """
    rng = np.random.default_rng(seed)
    staged = stage(auctions, policies, deals, rng)
    positions, everywhere = staged.positions, np.arange(deals)
    lessons: list[Lessons] = []
    positions["policy"] = seating(rng, deals, len(policies))
    is_cut_short = (staged.seat == NOBODY) & (rng.random(deals) < CALLS_ONLY)
    ahead = np.full(deals, _UNKNOWN)  # How each deal ends if nobody strays any more.

    while True:
        positions["table"]["tricks_left"][is_cut_short] = 0
        scores, best = weigh_all(policies, positions)
        rows, actions = np.nonzero(scores != NO_SCORE)
        if not len(rows):
            return Lessons.joined(lessons)
        seats = positions["seat"]
        near = np.where(positions["legal_calls"], NEAR_CALL, NEAR_CARD)[rows] * POINT * breadth
        weights = (1 + (scores[rows, best[rows]] - scores[rows, actions]) / near) ** -2.0
        told, is_waiting = _directions(staged)
        chosen = np.where(
            rng.random(deals) < STRAYING, _drawn(rows, actions, weights, best, rng), best
        )
        chosen = np.where((told != NOBODY) & (scores[everywhere, told] != NO_SCORE), told, chosen)

        weights[actions == told[rows]] = 1  # However poor the policy thinks a staged call.
        chances = (weights / SURE_TRIAL).clip(LEAST_TRIAL, 1)
        is_pupil = (positions["policy"][everywhere, seats] == 0) & ~is_waiting
        is_tried = is_pupil[rows] & (rng.random(len(rows)) < chances)
        is_tried &= np.bincount(rows, is_tried)[rows] > 1
        weights /= chances * np.bincount(rows, weights)[rows] ** 0.5
        live, rows, actions = np.unique(rows), rows[is_tried], actions[is_tried]

        results = np.where(actions == best[rows], ahead[rows], _UNKNOWN)
        new = results == _UNKNOWN
        results[new] = play_out(auctions, policies, positions, rows[new], actions[new])
        if len(rows):
            by_seat = each_once(partial(_rewards, auctions), results)
            rewards = by_seat[np.arange(len(rows)), seats[rows]]
            lessons.append(lessons_from(positions, rows, actions, rewards, weights[is_tried]))

        ahead[chosen != best] = _UNKNOWN
        is_taken = actions == chosen[rows]
        ahead[rows[is_taken]] = results[is_taken]
        advance_all(auctions, positions, live, chosen[live])


def _directions(staged: Staged) -> tuple[Integers, NDArray[np.bool_]]:
    """The call that each seat to act is told to make, and where the staged call is yet to come.

    Calls before that one teach nothing true, since a hand that they cannot see has been picked.
    """
    positions, deals = staged.positions, np.arange(len(staged.seat))
    is_silent = positions["first_word"] == Word.SILENT
    is_told = (staged.seat == positions["seat"]) | (staged.seat == EVERYONE)
    is_calling = positions["legal_calls"] != 0
    is_now = is_calling & is_told & is_silent[deals, positions["seat"]]
    is_waiting = is_calling & ~is_told & (staged.seat != NOBODY) & is_silent[deals, staged.seat % 4]
    return np.where(is_now, staged.call, NOBODY), is_waiting


def _drawn(
    rows: Integers,
    actions: Integers,
    weights: NDArray[np.float64],
    best: Integers,
    rng: np.random.Generator,
) -> Integers:
    """For each position one action, drawn in proportion to its weight: the first to arrive."""
    arrivals = rng.exponential(size=len(rows)) / weights
    first, drawn = np.full(len(best), np.inf), best.copy()
    np.minimum.at(first, rows, arrivals)
    is_first = arrivals == first[rows]
    drawn[rows[is_first]] = actions[is_first]
    return drawn


@lru_cache(maxsize=1 << 18)
def _rewards(auctions: AuctionMap, result: int) -> tuple[float, ...]:
    outcome, contract = outcome_at(auctions, result), auctions.contracts[result >> ENDING_BITS]
    rewards = worth(np.array([payoff(outcome, seat) for seat in SEATS]))
    if contract and contract.declarers and not contract.is_exact:
        (game,) = outcome.results
        rewards += POINTS_A_TRICK * game.margin * np.where(np.isin(SEATS, game.winners), 1, -1)
    return tuple(rewards.tolist())
