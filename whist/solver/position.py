"""A position as the search sees it: relative ranks, and a set of trick totals to aim for.

Between tricks the ranks close up, so the best card left in a suit is always its ace. A question
is a bit set, `wanted`: bit n is on if the declarers are content with n of the tricks left. That
one form covers at least, at most and exactly.
"""

from typing import Any, TypeAlias

import numpy as np

from whist.game.tricks import EXACTLY, NO_SUIT, Hands, Table, beats, legal_cards, side_tricks
from whist.kernel.bitboard import DECK, above, below, count, highest, in_suit, lowest, suit_of
from whist.kernel.jit import compiled

POSITION = np.dtype(
    [
        ("hands", np.int64, 4),
        ("shape", np.int64),  # The sixteen suit lengths, four bits each.
        ("declarers", np.int64),
        ("trump", np.int64),
        ("ducking", np.int64),  # Whether a lone declarer without trump is after an exact total.
        ("wanted", np.int64),
        ("tricks_left", np.int64),
        ("turn", np.int64),
        ("led", np.int64),
        ("trick", np.int64),
        ("best_card", np.int64),
        ("best_seat", np.int64),
        ("barred", np.int64),  # Cards that the rules keep out of this trick.
        # The search's notes on this position.
        ("untried", np.int64),
        ("card", np.int64),  # The card being tried.
        ("relevant", np.int64),  # The top cards of each suit, as far down as rank has mattered.
        ("priority", np.int16, 64),
    ],
    align=True,
)
Position: TypeAlias = Any


@compiled
def length(position: Position, seat: int, suit: int) -> int:
    return int(position.shape >> (16 * suit + 4 * seat) & 15)


@compiled
def side_of(position: Position, seat: int) -> int:
    """The seats that play on the side of `seat`, itself included."""
    return int(position.declarers if position.declarers >> seat & 1 else position.declarers ^ 15)


@compiled
def held_by(position: Position, seats: int) -> int:
    cards = 0
    for seat in range(4):
        cards |= position.hands[seat] & -(seats >> seat & 1)
    return cards


@compiled
def all_totals(tricks_left: int) -> int:
    return (2 << tricks_left) - 1


@compiled
def down_to(card: int) -> int:
    """`card` and every rank above it."""
    return above(DECK, card) | 1 << card


@compiled
def set_up(position: Position, table: Table, hands: Hands, totals: int) -> None:
    """Ask whether the declarers can end the deal on one of `totals`, a bit set."""
    position.declarers, position.trump = table.declarers, table.trump
    position.tricks_left, position.turn, position.led = table.tricks_left, table.turn, table.led
    position.wanted = totals >> side_tricks(table, table.declarers) & all_totals(table.tricks_left)
    position.best_seat, position.ducking = table.best_seat, table.goal == EXACTLY
    live = table.trick | hands[0] | hands[1] | hands[2] | hands[3]
    position.trick = _relative(table.trick, live)
    position.best_card = lowest(_relative(table.trick & 1 << table.best_card, live))
    position.shape = position.barred = 0
    for seat in range(4):
        position.hands[seat] = _relative(hands[seat], live)
        position.barred |= _relative(hands[seat] & ~legal_cards(table, hands[seat]), live)
        for suit in range(4):
            position.shape |= count(in_suit(hands[seat], suit)) << (16 * suit + 4 * seat)


@compiled
def _relative(cards: int, live: int) -> int:
    """`cards`, each promoted past the cards above it that are no longer `live`."""
    promoted = 0
    while cards:
        card = lowest(cards)
        promoted |= 1 << (card + count(above(~live, card)))
        cards &= cards - 1
    return promoted


@compiled
def advance(position: Position, after: Position) -> None:
    """Fill `after` with the position that follows `position.card`."""
    seat, card = position.turn, position.card
    for other in range(4):
        after.hands[other] = position.hands[other] & ~(1 << card)
    after.shape = position.shape - (1 << (16 * suit_of(card) + 4 * seat))
    after.declarers, after.trump = position.declarers, position.trump
    after.wanted, after.tricks_left = position.wanted, position.tricks_left
    after.barred, after.ducking = position.barred, position.ducking
    after.turn = (seat + 1) & 3
    after.led = position.led if position.trick else suit_of(card)
    after.trick = position.trick | 1 << card
    if not position.trick or beats(card, position.best_card, position.trump):
        after.best_card, after.best_seat = card, seat
    else:
        after.best_card, after.best_seat = position.best_card, position.best_seat
    if count(after.trick) == 4:
        _gather(after)


@compiled
def _gather(position: Position) -> None:
    trick = position.trick
    for _ in range(4):  # From the lowest up, so that the cards yet to go keep their ranks.
        lower = below(DECK, lowest(trick))
        for seat in range(4):
            position.hands[seat] += position.hands[seat] & lower  # Adding a bit moves it up one.
        trick &= trick - 1
    position.turn = position.best_seat
    position.tricks_left -= 1
    position.wanted >>= position.declarers >> position.turn & 1
    position.wanted &= all_totals(position.tricks_left)
    position.trick = position.barred = 0
    position.led = NO_SUIT


@compiled
def relevant_before(position: Position, after: Position) -> int:
    """The cards that mattered to `after`, in the ranks they had one card earlier."""
    relevant: int = after.relevant
    if after.trick:
        return relevant
    trick = position.trick | 1 << position.card
    by_rank = down_to(after.best_card) if below(trick, after.best_card) else 0
    for _ in range(4):
        card = highest(trick)
        relevant |= below(relevant >> 1, card)
        trick ^= 1 << card
    return relevant | by_rank
