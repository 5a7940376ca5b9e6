"""The heuristic's choice of card, and whole deals played with it in compiled code."""

import numpy as np
from numpy.typing import NDArray

from whist.bots.heuristic.appraisal import most_dangerous
from whist.bots.heuristic.ducking import avoid_queens, defend_exact, play_exact
from whist.bots.heuristic.taking import take_tricks
from whist.game.tricks import AT_LEAST, EXACTLY, Hands, Table, is_declarer, legal_cards, play_card
from whist.kernel.bitboard import DECK, count, lowest, nth
from whist.kernel.chance import draw, fraction, pick
from whist.kernel.jit import compiled


@compiled
def choose_card(table: Table, hand: int, noise: float, seed: int) -> int:
    """The card for the seat whose turn it is. With chance `noise` it is picked blindly."""
    legal = legal_cards(table, hand)
    if noise:
        drawn = draw(seed, count(table.played))
        if fraction(drawn) < noise:
            return _any_card(legal, drawn)
    if count(legal) == 1:
        return lowest(legal)
    return _best_card(table, hand, legal)


@compiled
def _any_card(cards: int, drawn: int) -> int:
    return nth(cards, pick(drawn, count(cards)))


@compiled
def _best_card(table: Table, hand: int, legal: int) -> int:
    if table.goal == AT_LEAST:
        return take_tricks(table, hand, legal)
    if table.goal != EXACTLY:
        return avoid_queens(table, hand, legal)
    if is_declarer(table, table.turn) and table.tricks[table.turn] <= table.target:
        return play_exact(table, hand, legal)
    return defend_exact(table, hand, legal)


@compiled
def choose_discard(hand: int, noise: float, seed: int, turn: int) -> int:
    drawn = draw(seed, turn)
    if fraction(drawn) < noise:
        return _any_card(hand, drawn)
    return most_dangerous(hand, DECK & ~hand)


@compiled
def play_out(
    table: Table,
    hands: Hands,
    noises: tuple[float, ...],
    seeds: tuple[int, ...],
    plays: NDArray[np.int64],
) -> int:
    """Play to the end, each seat seeing only its own hand. Returns how many cards that took.

    Each is written to `plays` as `64 * seat + card`.
    """
    if min(noises) == 1:
        return _play_out_blindly(table, hands, seeds, plays)
    played = 0
    while table.tricks_left:
        seat = table.turn
        card = choose_card(table, hands[seat], noises[seat], seeds[seat])
        plays[played] = 64 * seat + card
        played += 1
        play_card(table, hands, card)
    return played


@compiled
def _play_out_blindly(
    table: Table, hands: Hands, seeds: tuple[int, ...], plays: NDArray[np.int64]
) -> int:
    """The same cards as `choose_card` picks at full noise, in a loop twice as fast."""
    before, left = count(table.played), int(4 * table.tricks_left - count(table.trick))
    for played in range(left):
        seat = table.turn & 3
        card = _any_card(legal_cards(table, hands[seat]), draw(seeds[seat], before + played))
        plays[played] = 64 * seat + card
        play_card(table, hands, card)
    return left
