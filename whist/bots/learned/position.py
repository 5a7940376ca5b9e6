"""A deal in progress as one record, which compiled code can copy and play on.

Besides the cards and the table it keeps what a player would remember: who said what, and who
played which cards. The networks read a position only through the eyes of the seat to act.

An action is a number here: a card, or during the auction a call's place in `CALLS`.
"""

from enum import IntEnum
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.bots.heuristic.auction_map import NOBODY, UNEXPLORED
from whist.bots.heuristic.bidding import CALLS
from whist.game.calls import SPECIALS, Call
from whist.game.contracts import Goal
from whist.game.opening import take_seats
from whist.game.tricks import NO_SUIT, TABLE, must_discard, play_card
from whist.kernel.bitboard import suit_of
from whist.kernel.jit import compiled, inlined


class Word(IntEnum):
    """The sort of a call. Special hands go by their terms, so a new one has a word already."""

    SILENT = 0
    PASS = 1
    FIRST = 2
    PROPOSE = 3
    FOLLOW = 4
    ALONE = 5
    BID = 6
    FOLD = 7
    NONE_AFTER_DISCARD = 8
    NONE = 9
    ONE = 10
    SEVERAL = 11
    NONE_FACE_UP = 12
    MOST = 13
    ALL = 14


def _word(call: Call) -> Word:
    if call not in SPECIALS:
        return Word[call.word.upper()]
    terms = SPECIALS[call].terms
    if terms.goal is Goal.AT_LEAST:
        return Word.ALL if terms.target == 13 else Word.MOST
    if terms.target:
        return Word.ONE if terms.target == 1 else Word.SEVERAL
    if terms.exposed:
        return Word.NONE_FACE_UP
    return Word.NONE_AFTER_DISCARD if terms.discards else Word.NONE


# For each call.
WORDS = np.array([_word(call) for call in CALLS], np.int64)
SUITS_NAMED = np.array([NO_SUIT if call.suit is None else call.suit for call in CALLS], np.int64)
TRICKS_BID = np.array([call.tricks or 0 for call in CALLS], np.int64)

POSITION = np.dtype(
    [
        ("seat", np.int64),  # To act.
        ("dealer", np.int64),
        ("place", np.int64),  # On the map of the auction.
        ("legal_calls", np.int64),  # None once the auction is over.
        ("unexplored", np.int64),  # The call that has led off the map.
        ("to_discard", np.int64),  # A set of seats.
        ("announcer", np.int64),  # Of a Trou.
        ("special_caller", np.int64),  # Of the special hand that stands.
        ("table", TABLE),
        # For each seat, a set of cards.
        ("hands", np.int64, 4),
        ("discards", np.int64, 4),
        ("played", np.int64, 4),
        ("led", np.int64, 4),
        ("shed", np.int64, 4),  # Played without following suit.
        # For each seat.
        ("policy", np.int64, 4),  # Which of several plays it.
        ("first_word", np.int64, 4),
        ("last_word", np.int64, 4),
        ("suits_named", np.int64, 4),
        ("side_suit", np.int64, 4),  # That it is still behind.
        ("bid", np.int64, 4),
        # For each suit.
        ("proposer", np.int64, 4),
        ("follower", np.int64, 4),
    ],
    align=True,
)
Position: TypeAlias = Any  # One record of dtype POSITION.
Positions: TypeAlias = NDArray[np.void]
Places: TypeAlias = NDArray[np.void]


_BLANK = np.zeros(1, POSITION)
_BLANK[["announcer", "special_caller", "proposer", "follower"]] = NOBODY
_BLANK["side_suit"] = NO_SUIT


def blank_positions(number: int) -> Positions:
    """Before anything is dealt or said."""
    return copies(_BLANK, number)


def copies(positions: Positions, times: int) -> Positions:
    """As bytes, which is far quicker than NumPy's copy of one field after another."""
    return np.frombuffer(bytearray(positions.view(np.uint8)) * times, POSITION)


@inlined
def is_over(position: Position) -> bool:
    return not (position.legal_calls or position.table.tricks_left)


@compiled
def advance(places: Places, position: Position, action: int) -> bool:
    """Take a legal action. Returns False, having done nothing, if the map must be drawn further."""
    if not position.legal_calls:
        advance_by_card(position, action)
        return True
    successor: Any = np.int64(places[position.place].after[action])
    if successor == UNEXPLORED:
        position.unexplored = action
        return False
    note_call(position, position.seat, action)
    enter(places, position, successor)
    return True


@compiled
def enter(places: Places, position: Position, number: int) -> None:
    """Come to a place on the map, and lay the table if the auction ends there."""
    place = places[number]
    position.place, position.legal_calls, position.seat = number, place.legal, place.speaker
    if place.speaker == NOBODY:
        position.table = place.table
        take_seats(position.table, position.hands)
        position.seat = position.table.turn
        if position.table.tricks_left and must_discard(position.table, position.hands[0]):
            position.to_discard = 0b1111


@inlined
def advance_by_card(position: Position, card: int) -> None:
    seat = position.seat
    if position.to_discard:
        position.hands[seat] ^= 1 << card
        position.discards[seat] = 1 << card
        position.to_discard ^= 1 << seat
    else:
        note_card(position, seat, card, position.table.led)
        play_card(position.table, position.hands, card)
    position.seat = (seat + 1) & 3 if position.to_discard else position.table.turn


@inlined
def note_card(position: Position, seat: int, card: int, led: int) -> None:
    position.played[seat] |= 1 << card
    position.led[seat] |= (led == NO_SUIT) << card
    position.shed[seat] |= (led != NO_SUIT and led != suit_of(card)) << card


@compiled
def note_call(position: Position, seat: int, call: int) -> None:
    word, suit = WORDS[call], SUITS_NAMED[call]
    position.first_word[seat] = position.first_word[seat] or word
    position.last_word[seat] = word
    position.bid[seat] = TRICKS_BID[call]
    if suit != NO_SUIT:
        position.suits_named[seat] |= 1 << suit
    if word not in (Word.ALONE.value, Word.BID.value):
        position.side_suit[seat] = suit
    if word == Word.PROPOSE:
        position.proposer[suit] = seat
    elif word == Word.FOLLOW:
        position.follower[suit] = seat
    elif word > Word.FOLD:
        position.special_caller = seat
