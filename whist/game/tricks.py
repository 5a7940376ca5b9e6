"""The rules of card play, compiled. The engine, the bots and the solver all call these.

A `Table` holds what all four seats know, and nothing else, so it is safe to hand to a bot. The
hidden cards travel beside it as `Hands`. Seats are 0 to 3, and a set of seats is a 4-bit mask.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.game.contracts import Goal
from whist.kernel.bitboard import ACE, ACES, DECK, QUEENS, count, highest, in_suit, suit_of
from whist.kernel.jit import compiled, inlined

HEARTS = 3
NO_SUIT = 4

AT_LEAST, EXACTLY, AVOID_QUEENS = map(int, Goal)

TABLE = np.dtype(
    [
        ("goal", np.int64),
        ("target", np.int64),
        ("declarers", np.int64),  # Partners under AT_LEAST; under EXACTLY each plays alone.
        ("trump", np.int64),
        ("trou_target", np.int64),  # Until a Trou's lead: the target if the key card is kept.
        ("all_queens_win_alone", np.int64),
        ("tricks_left", np.int64),  # Counts the trick in progress.
        ("turn", np.int64),
        ("led", np.int64),
        ("trick", np.int64),  # The cards of the trick in progress.
        ("best_card", np.int64),
        ("best_seat", np.int64),
        ("forced", np.int64),  # The ace that a Trou's lead calls for, as a set of cards.
        ("played", np.int64),  # Includes the trick in progress, but never a discard.
        ("tricks", np.int64, 4),
        ("queens", np.int64, 4),
        ("voids", np.int64, 4),  # For each seat, all the cards of the suits it failed to follow.
        ("exposed", np.int64, 4),  # For each seat, the cards it still has face up.
    ],
    align=True,
)

# One record of dtype TABLE. Compiled code reads `table.trump`, and Python `table["trump"]`.
Table: TypeAlias = Any
Hands: TypeAlias = NDArray[np.int64]


def new_table(**fields: Any) -> Table:
    """A table before the first lead: 13 tricks without trump, unless `fields` say otherwise."""
    table = np.zeros(1, TABLE)[0]
    for name, value in {"trump": NO_SUIT, "led": NO_SUIT, "tricks_left": 13, **fields}.items():
        table[name] = value
    return table


@compiled
def following(hand: int, led: int) -> int:
    """Follow suit if able; otherwise anything goes."""
    return in_suit(hand, led) or hand


@compiled
def beats(card: int, best: int, trump: int) -> bool:
    """Whether `card` takes over a trick that `best` is winning."""
    is_same_suit = suit_of(card) == suit_of(best)
    return is_same_suit & (card > best) | (not is_same_suit) & (suit_of(card) == trump)


@compiled
def legal_cards(table: Table, hand: int) -> int:
    if table.trou_target:  # A Trou Royal has its trump already, and must open with it.
        return following(hand, table.trump)
    return hand & int(table.forced) or following(hand, table.led)


@compiled
def key_card(hand: int, trump: int) -> int:
    """A hand's claim to partner a Trou, or -1: its ace, or in a Trou Royal its top trump."""
    return highest(in_suit(hand, trump) or hand & ACES)


@compiled
def trou_key(table: Table, hand: int) -> int:
    """The card that makes `hand` the partner, before the first lead."""
    return key_card(hand, table.trump)


@compiled
def must_discard(table: Table, hand: int) -> bool:
    """Before the first lead, whether a hand has a card more than there are tricks to play."""
    return bool(count(hand) > table.tricks_left)


@inlined
def play_card(table: Table, hands: Hands, card: int) -> None:
    """Play a legal card for the seat whose turn it is, and gather the trick if it is complete."""
    seat, suit = table.turn, suit_of(card)
    if table.trou_target:
        if card != trou_key(table, hands[seat]):
            table.target = table.trou_target
            table.forced = 1 << (16 * suit + ACE)
        table.trump = suit
        table.trou_target = 0

    if not table.trick:
        table.led, table.best_card, table.best_seat = suit, card, seat
    else:  # Products in place of branches, which a processor cannot predict here.
        table.voids[seat] |= in_suit(DECK, table.led) * (suit != table.led)
        takes_over = beats(card, table.best_card, table.trump)
        table.best_card += takes_over * (card - table.best_card)
        table.best_seat += takes_over * (seat - table.best_seat)

    hands[seat] &= ~(1 << card)
    table.exposed[seat] &= ~(1 << card)
    table.trick |= 1 << card
    table.played |= 1 << card
    table.turn = (seat + 1) & 3
    if count(table.trick) == 4:
        table.turn = table.best_seat
        table.tricks[table.turn] += 1
        table.queens[table.turn] += count(table.trick & QUEENS)
        table.tricks_left -= 1
        table.trick = table.forced = 0
        table.led = NO_SUIT


@compiled
def is_declarer(table: Table, seat: int) -> bool:
    return bool(table.declarers >> seat & 1)


@compiled
def side_tricks(table: Table, seats: int) -> int:
    taken = 0
    for seat in range(4):
        taken += table.tricks[seat] * (seats >> seat & 1)
    return taken


@compiled
def is_made(is_exact: bool, taken: int, target: int) -> bool:
    return taken == target if is_exact else taken >= target


@compiled
def succeeds(table: Table, seat: int) -> bool:
    """Whether a declarer, or any seat in a Chasse, has met its goal once play is over."""
    if table.goal != AVOID_QUEENS:
        is_exact = table.goal == EXACTLY
        taken = side_tricks(table, 1 << seat if is_exact else table.declarers)
        return is_made(is_exact, taken, table.target)
    if table.all_queens_win_alone and table.queens.max() == 4:
        return bool(table.queens[seat] == 4)
    return bool(table.queens[seat] % 4 == 0)
