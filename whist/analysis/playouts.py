"""What an action leads to when the reference, the faultless heuristic, plays on in that seat."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from whist.bots.endings import ENDING_BITS, ending_of
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.bots.heuristic.auction_map import AuctionMap, auction_map
from whist.bots.heuristic.bidding import choose_call
from whist.bots.heuristic.playout import choose_card, choose_discard
from whist.bots.learned.playouts import Integers, exploring, is_settled, outcome_at
from whist.bots.learned.policy import Policies, Scores, candidates, weigh
from whist.bots.learned.position import Places, Position, Positions, advance, copies
from whist.bots.learned.recall import recall
from whist.bots.learned.weights import read_policy
from whist.game.knowledge import DISCARDS
from whist.game.tricks import AT_LEAST, side_tricks
from whist.game.view import View
from whist.kernel.jit import compiled, inlined


def likely_positions(view: View, number: int, seed: int) -> Positions:
    """The view with its unseen cards dealt out. The first few make a fair sample too."""
    positions, layouts = copies(recall(view), number), likely_layouts(view, number, seed)
    positions["place"] = auction_map(view.rules).place_of(view.auction, view.dealer)
    positions["hands"], positions["discards"] = layouts[:, :DISCARDS], layouts[:, DISCARDS:]
    return positions


def trials(
    view: View, positions: Positions, actions: Sequence[int], *, among_learned: bool = False
) -> NDArray[np.float64]:
    """For each action's number, the seat's mean `_standing` over the positions.

    The other three seats are played on by the reference too, or else by `learned`.
    """
    auctions, results = auction_map(view.rules), np.empty((len(actions), len(positions)), np.int64)
    players = read_policy(), (0b1111 ^ 1 << view.seat) * among_learned, np.empty(64, np.int64)
    exploring(auctions, _play_out_all, *players, positions, np.array(actions), results)
    standings = [_standing(auctions, view.seat, result) for result in results.ravel().tolist()]
    return np.asarray(np.reshape(standings, (*results.shape, 2)).sum(axis=1) / len(positions))


@lru_cache(maxsize=1 << 16)
def _standing(auctions: AuctionMap, seat: int, result: int) -> tuple[float, float]:
    """Over the deal's games: wins less a half, and 1 for each played alone or -1 against one.

    So a deal without a game counts as half a win, since it does not move a rating.
    """
    wins = alone = 0.0
    for game in outcome_at(auctions, result).results:
        side = game.winners if seat in game.winners else game.losers
        wins, alone = wins + (seat in game.winners) - 0.5, alone + 2 - len(side)
    return wins, alone


@inlined
def is_decided(position: Position) -> bool:
    """Whether the winners are known, though the points may not be."""
    table = position.table
    if position.legal_calls or table.goal != AT_LEAST or table.trou_target:
        return is_settled(position)
    return not 0 < table.target - side_tricks(table, table.declarers) <= table.tricks_left


@compiled
def reference_action(places: Places, position: Position) -> int:
    seat, hand = position.seat, position.hands[position.seat]
    if position.legal_calls:
        place, is_eldest = places[position.place], seat == (position.dealer + 1) & 3
        return choose_call(place.legal, place.suit, place.bid, place.in_team, hand, is_eldest, 0.0)
    if position.to_discard:  # Without noise the seeds go unused.
        return choose_discard(hand, 0.0, seat, seat)
    return choose_card(position.table, hand, 0.0, seat)


@compiled
def _play_out_all(
    places: Places,
    scratch: Positions,
    first: int,
    policies: Policies,
    learned_seats: int,
    scores: Scores,
    positions: Positions,
    actions: Integers,
    results: Integers,
) -> int:
    for row in range(first, len(positions)):
        for column in range(len(actions)):
            scratch[0] = positions[row]
            current, action = scratch[0], actions[column]
            while True:
                if not advance(places, current, action):
                    return row
                if is_decided(current):
                    break
                if learned_seats >> current.seat & 1:
                    action = weigh(policies[0], current, candidates(current), scores)
                else:
                    action = reference_action(places, current)
            results[column, row] = current.place << ENDING_BITS | ending_of(current.table)
    return -1
