"""What an action leads to when the reference, the faultless heuristic, plays on for every seat."""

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
from whist.bots.learned.position import Places, Position, Positions, advance, copies
from whist.bots.learned.recall import NUMBERS, recall
from whist.game.calls import Action
from whist.game.knowledge import DISCARDS
from whist.game.tricks import AT_LEAST, side_tricks
from whist.game.view import View
from whist.kernel.jit import compiled, inlined


def trials(view: View, actions: Sequence[Action], number: int, seed: int) -> NDArray[np.float64]:
    """For each action, the seat's mean `_standing` on the same `number` of likely layouts."""
    auctions, positions = auction_map(view.rules), copies(recall(view), number)
    layouts = likely_layouts(view, number, seed)
    positions["place"] = auctions.place_of(view.auction, view.dealer)
    positions["hands"], positions["discards"] = layouts[:, :DISCARDS], layouts[:, DISCARDS:]
    results = np.empty((len(actions), number), np.int64)
    exploring(auctions, _play_out_all, positions, np.array([NUMBERS[a] for a in actions]), results)
    standings = [_standing(auctions, view.seat, result) for result in results.ravel().tolist()]
    return np.asarray(np.reshape(standings, (len(actions), number, 2)).sum(axis=1) / number)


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
def _reference_action(places: Places, position: Position) -> int:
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
                action = _reference_action(places, current)
            results[column, row] = current.place << ENDING_BITS | ending_of(current.table)
    return -1
