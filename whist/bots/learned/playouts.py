"""Many positions at once: deal them, score their actions, and play them to the end."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.bots.endings import ENDING_BITS, ending_of, outcome_of
from whist.bots.heuristic.auction_map import NOBODY, AuctionMap
from whist.bots.learned.policy import Policies, Scores, candidates, weigh
from whist.bots.learned.position import (
    Places,
    Position,
    Positions,
    advance,
    advance_by_card,
    blank_positions,
    enter,
    is_over,
)
from whist.game.opening import most_aces
from whist.game.scoring import Outcome
from whist.game.tricks import EXACTLY
from whist.kernel.jit import compiled, inlined

Integers: TypeAlias = NDArray[np.int64]

NO_SCORE = -(1 << 40)


class Weighed(NamedTuple):
    scores: Integers  # By position and action. All but the candidates have `NO_SCORE`.
    best: Integers  # Meaningless where the position is settled, and so has no candidates.


def dealt_positions(auctions: AuctionMap, hands: Integers, dealer: int) -> Positions:
    """Before the first call, for each row of four hands."""
    positions = blank_positions(len(hands))
    positions["hands"], positions["dealer"] = hands, dealer
    _open_all(auctions.places, auctions.starts, positions)
    return positions


def weigh_all(policies: Policies, positions: Positions) -> Weighed:
    weighed = Weighed(np.full((len(positions), 64), NO_SCORE), np.zeros(len(positions), np.int64))
    _weigh_all(policies, positions, *weighed)
    return weighed


def advance_all(
    auctions: AuctionMap, positions: Positions, rows: Integers, actions: Integers
) -> None:
    """Take one action in each of these rows of `positions`."""
    exploring(auctions, _advance_all, positions, rows, actions)


def play_out(
    auctions: AuctionMap,
    policies: Policies,
    positions: Positions,
    rows: Integers,
    actions: Integers,
) -> Integers:
    """For each pair of a row of `positions` and an action, how the policies then end the deal."""
    results, scores = np.empty(len(rows), np.int64), np.empty(64, np.int64)
    exploring(auctions, _play_out_all, policies, positions, rows, actions, scores, results)
    return results


def outcome_at(auctions: AuctionMap, result: int) -> Outcome:
    """Of one result of `play_out`, which is an ending and the place where the auction ended."""
    place, ending = divmod(result, 1 << ENDING_BITS)
    return outcome_of(ending, auctions.contracts[place], auctions.rules)


def exploring(auctions: AuctionMap, work: Callable[..., int], *arguments: Any) -> None:
    """Run a compiled loop. Where it leaves the map it stops, and goes on once that is drawn."""
    scratch, done = blank_positions(1), 0
    while (done := work(auctions.places, scratch, done, *arguments)) >= 0:
        auctions.explore(scratch[0]["place"], scratch[0]["unexplored"])


@compiled
def _open_all(places: Places, starts: Integers, positions: Positions) -> None:
    for number in range(len(positions)):
        position = positions[number]
        holder, aces = most_aces(position.hands)
        position.announcer = holder if aces > 2 else NOBODY
        enter(places, position, starts[position.dealer, holder, aces])


@inlined
def is_settled(position: Position) -> bool:
    """Whether no card can change the score any more."""
    table = position.table
    if is_over(position) or table.goal != EXACTLY:
        return is_over(position)
    for seat in range(4):
        if table.declarers >> seat & 1 and table.tricks[seat] <= table.target:
            return False
    return True


@compiled
def _weigh_all(policies: Policies, positions: Positions, scores: Integers, best: Integers) -> None:
    for number in range(len(positions)):
        position = positions[number]
        if not is_settled(position):
            policy = policies[position.policy[position.seat]]
            best[number] = weigh(policy, position, candidates(position), scores[number])


@compiled
def _advance_all(
    places: Places,
    scratch: Positions,
    first: int,
    positions: Positions,
    rows: Integers,
    actions: Integers,
) -> int:
    for number in range(first, len(rows)):
        position = positions[rows[number]]
        if not advance(places, position, actions[number]):
            scratch[0] = position
            return number
    return -1


@compiled
def _play_out_all(
    places: Places,
    scratch: Positions,
    first: int,
    policies: Policies,
    positions: Positions,
    rows: Integers,
    actions: Integers,
    scores: Scores,
    results: Integers,
) -> int:
    for number in range(first, len(rows)):
        scratch[0] = positions[rows[number]]
        current = scratch[0]
        if not advance(places, current, actions[number]):
            return number
        while not is_settled(current):
            policy = policies[current.policy[current.seat]]
            action = weigh(policy, current, candidates(current), scores)
            if not current.legal_calls:
                advance_by_card(current, action)
            elif not advance(places, current, action):
                return number
        results[number] = current.place << ENDING_BITS | ending_of(current.table)
    return -1
