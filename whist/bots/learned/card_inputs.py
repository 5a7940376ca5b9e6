"""What the networks for cards are told. Other seats are counted clockwise from the one to play.

A card is known by its place among the cards still in play, not by its rank: once the ace has gone,
the king is the top card. A suit is known by its part, never by its name.
"""

from typing import Any, NamedTuple

import numpy as np

from whist.bots.heuristic.auction_map import NOBODY
from whist.bots.learned.inputs import Inputs, row
from whist.bots.learned.position import Position
from whist.game.tricks import AT_LEAST, AVOID_QUEENS, EXACTLY, beats, side_tricks, trou_key
from whist.kernel.bitboard import (
    ACE,
    DECK,
    QUEENS,
    SUIT_CARDS,
    above,
    below,
    count,
    highest,
    in_suit,
    lowest,
    rank_of,
    suit_of,
)
from whist.kernel.jit import compiled, inlined

# What a seat is trying to do. Each aim has one network for leading, and one for following.
TAKING, DUCKING, TRAPPING = range(3)

CARD_INPUTS = Inputs()
_block = CARD_INPUTS.block

# The situation.
_CONTRACT = _block(7, 16)  # `_sort_of`; the seats that are friends.
_TRICK = _block(4, 4, 2)  # Cards in it; who is winning it; whether that is a friend.
_BEST = _block(2, 4, 4)  # Whether the best card is a ruff; unseen cards above it, and below.
_TRICKS_LEFT = _block(13)
_NEEDED = _block(2, 9)  # Whether a declarer; tricks that the declarers still need.
_SPARE = _block(2, 8)  # And the tricks that they can still lose.
_STRENGTH = _block(7, 6)  # Cards that no unseen one beats, and cards that cannot be ducked.
_OTHER = _block(3, 2, 5)  # A seat; whether a friend; `_trump_status`.

# Each suit of the hand.
_LENGTHS = _block(3, 7, 8)  # Plain, trump or led; own cards; unseen cards.
_TOPS = _block(2, 4, 16)  # Whether trump; own cards, less 1; which of the top four are own.
_BOTTOMS = _block(4, 32)

# The card's suit.
_SUIT = _block(5, 8)  # Plain, trump, led, both, or about to be trump; own cards.
_SUIT_LENGTHS = _block(2, 6, 9)
_SUIT_TOPS = _block(2, 32)
_SUIT_BOTTOMS = _block(32)
_SUIT_STATUS = _block(3, 2, 6)  # A seat; whether a friend; `_suit_status`.
_SUIT_PLAYED = _block(6, 5, 3)  # The same two; unseen cards below all it has played, and above.
_SUIT_KNOWN = _block(4, 6)  # Seats to a Trou's announcer, if the ace is out; cards face up.

# The card.
_PLACE = _block(2, 7, 7)  # Whether trump; unseen cards above it, and below.
_PLACE_IN_HAND = _block(4, 4, 3)  # Own cards above it, and below; how many are as good.
_GAPS = _block(5, 5)  # Unseen cards between it and the next own card, up and down.
_EFFECT = _block(4, 3, 3)  # Cards in the trick; under a foe or a friend, or on top; the threat.
_RANK = _block(13)
_SINGULAR = _block(3, 3)  # Under a queen, or itself a queen or a Trou's key; queens in the trick.
_FACE_UP = _block(3, 3)  # Exposed cards above it, and below.

# For two sets of seven ranks: those of the second, with the ranks outside the first squeezed out.
_AMONG, _OWN = np.indices((128, 128))
_RANKS = np.arange(7)[:, None, None]
_SQUEEZED: Any = np.sum(
    ((_OWN & _AMONG) >> _RANKS & 1) << np.bitwise_count(_AMONG & (1 << _RANKS) - 1), 0, np.uint8
)


class Outlook(NamedTuple):
    """What the seat to play makes of the table, worked out once for all its cards."""

    aim: int
    hand: int
    unseen: int
    face_up: int  # In other seats' hands.
    friends: int  # A set of seats, counted from this one, which it includes.
    needed: int  # Tricks, by the declarers who matter to this seat. In a Chasse, its queens.


@inlined
def outlook_of(position: Position) -> Outlook:
    table, seat = position.table, position.seat
    hand, is_declaring = position.hands[seat], table.declarers >> seat & 1
    unseen = DECK & ~(table.played | hand | position.discards[seat])
    face_up = (table.exposed[0] | table.exposed[1] | table.exposed[2] | table.exposed[3]) & ~hand
    if table.goal == AT_LEAST:
        aim, friends = TAKING, table.declarers if is_declaring else ~table.declarers
        needed = max(table.target - side_tricks(table, table.declarers), 0)
    elif table.goal == AVOID_QUEENS:
        aim, friends, needed = DUCKING, 1 << seat, table.queens[seat]
    elif is_declaring and table.tricks[seat] <= table.target:
        aim, friends, needed = DUCKING, 1 << seat, table.target - table.tricks[seat]
    else:  # A declarer who has failed defends against the other.
        aim, friends, needed = TRAPPING, 0b1111, 0
        for other in range(4):
            if table.declarers >> other & 1 and table.tricks[other] <= table.target:
                friends, needed = friends ^ 1 << other, table.target - table.tricks[other]
    return Outlook(aim, hand, unseen, face_up, (friends & 15) * 0x11 >> seat & 15, needed)


@inlined
def _pattern(outlook: Outlook, suit: int) -> tuple[int, int]:
    """Which cards still in play are own, one bit each from the lowest up, and how many bits."""
    own = outlook.hand >> 16 * suit & SUIT_CARDS
    live = own | outlook.unseen >> 16 * suit & SUIT_CARDS
    high = np.int64(_SQUEEZED[live >> 7, own >> 7]) << count(live & 127)
    return int(high | np.int64(_SQUEEZED[live & 127, own & 127])), count(live)


@inlined
def _sort_of(position: Position) -> int:
    table = position.table
    if table.goal == AT_LEAST:
        is_declaring = table.declarers >> position.seat & 1
        return int(
            is_declaring + 2 * (1 if position.announcer != NOBODY else 2 * (table.target > 8))
        )
    if table.goal != EXACTLY:
        return 6
    if position.to_discard:
        return 5
    return int(min(table.target, 2) or 3 * (position.discards[position.seat] != 0))


@inlined
def _may_trump(position: Position, outlook: Outlook, seat: int) -> bool:
    return in_suit(outlook.unseen & ~position.table.voids[seat], position.table.trump) != 0


@compiled
def _other_row(position: Position, outlook: Outlook, step: int) -> int:
    """Out of trumps, or their proposer, follower or the announcer of a Trou, or none of these."""
    seat, trump, status = (position.seat + step) & 3, position.table.trump & 3, 0
    if _may_trump(position, outlook, seat):
        status = 1 + (position.proposer[trump] == seat) + 2 * (position.follower[trump] == seat)
    return row(
        _OTHER,
        step - 1,
        outlook.friends >> step & 1,
        4 if status and position.announcer == seat else status,
    )


@compiled
def _hand_rows(position: Position, outlook: Outlook, suit: int) -> tuple[int, ...]:
    (own, live), is_trump = _pattern(outlook, suit), int(suit == position.table.trump)
    length = count(own)
    return (
        row(_LENGTHS, is_trump or 2 * (suit == position.table.led), length, live - length),
        row(_TOPS, is_trump, max(length - 1, 0), own << 4 >> live),
        row(_BOTTOMS, max(length - 1, 0), own & 31, 0),
    )


@inlined
def _strength_row(outlook: Outlook) -> int:
    masters = risks = 0
    for suit in range(4):
        own, live = _pattern(outlook, suit)
        masters += live - 1 - highest(~own & (1 << live) - 1)
        if count(own) < live:
            for lower in range(
                count(own)
            ):  # A misère wants the lowest, third, fifth card and so on.
                risks += lowest(own) > 2 * lower + 1
                own &= own - 1
    return row(_STRENGTH, masters, risks, 0)


@compiled
def table_rows(position: Position, outlook: Outlook) -> tuple[int, ...]:
    """The rows that all the cards of a decision share."""
    table, unseen = position.table, outlook.unseen
    trick, best = _TRICK[0], _BEST[0]
    if table.trick:
        card, winner = table.best_card, (table.best_seat - position.seat) & 3
        trick = row(_TRICK, count(table.trick), winner, outlook.friends >> winner & 1)
        is_ruff = int(suit_of(card) != table.led)
        best = row(_BEST, is_ruff, count(above(unseen, card)), count(below(unseen, card)))
    is_declaring, spare = table.declarers >> position.seat & 1, table.tricks_left - outlook.needed
    if table.goal == AVOID_QUEENS:
        spare = count(QUEENS & (table.trick | ~table.played))
    rows = (
        row(_CONTRACT, _sort_of(position), outlook.friends, 0),
        trick,
        best,
        row(_TRICKS_LEFT, table.tricks_left - 1, 0, 0),
        row(_NEEDED, is_declaring, outlook.needed, 0),
        row(_SPARE, is_declaring, max(spare + 1, 0), 0),
        _strength_row(outlook),
        _other_row(position, outlook, 1),
        _other_row(position, outlook, 2),
        _other_row(position, outlook, 3),
    )
    suits = _hand_rows(position, outlook, 0) + _hand_rows(position, outlook, 1)
    return rows + suits + _hand_rows(position, outlook, 2) + _hand_rows(position, outlook, 3)


@compiled
def _seat_rows(position: Position, outlook: Outlook, suit: int, step: int) -> tuple[int, ...]:
    """A seat is void and may trump, is void, has shed, led or named the suit, or none of these."""
    seat, is_friend = (position.seat + step) & 3, outlook.friends >> step & 1
    if in_suit(position.table.voids[seat], suit):
        status = 4 + _may_trump(position, outlook, seat)
    elif in_suit(position.shed[seat], suit):
        status = 3
    elif position.suits_named[seat] >> suit & 1:
        status = 2
    else:
        status = int(in_suit(position.led[seat], suit) != 0)
    played, lower, higher = in_suit(position.played[seat], suit), 0, 0
    if played:
        lower = 1 + count(below(outlook.unseen, lowest(played)))
        higher = count(above(outlook.unseen, highest(played)))
    return (
        row(_SUIT_STATUS, step - 1, is_friend, status),
        row(_SUIT_PLAYED, 2 * (step - 1) + is_friend, lower, higher),
    )


@compiled
def suit_rows(position: Position, outlook: Outlook, suit: int) -> tuple[int, ...]:
    """The rows that the cards of one suit share."""
    table, (own, live) = position.table, _pattern(outlook, suit)
    length, is_trump = count(own), int(suit == table.trump or table.trou_target > 0)
    part = 4 if table.trou_target else is_trump + 2 * (suit == table.led)
    ace_holder = 0
    if position.announcer != NOBODY and outlook.unseen >> 16 * suit + ACE & 1:
        ace_holder = (position.announcer - position.seat) & 3
    face_up = 1 + count(in_suit(outlook.face_up, suit)) if outlook.face_up else 0
    rows = (
        row(_SUIT, part, length - 1, 0),
        row(_SUIT_LENGTHS, is_trump, length - 1, live - length),
        row(_SUIT_TOPS, is_trump, own << 5 >> live, 0),
        row(_SUIT_BOTTOMS, own & 31, 0, 0),
        row(_SUIT_KNOWN, ace_holder, face_up, 0),
    )
    seats = _seat_rows(position, outlook, suit, 1) + _seat_rows(position, outlook, suit, 2)
    return rows + seats + _seat_rows(position, outlook, suit, 3)


@inlined
def _effect_row(position: Position, outlook: Outlook, card: int) -> int:
    """The threat is from foes yet to play: none, a card that may beat the best, or a known ruff."""
    table, threat = position.table, 0
    is_on_top = not table.trick or beats(card, table.best_card, table.trump)
    best, led = card if is_on_top else table.best_card, table.led if table.trick else suit_of(card)
    for step in range(1, 4 - count(table.trick)):
        if not outlook.friends >> step & 1:
            may_hold = outlook.unseen & ~table.voids[(position.seat + step) & 3]
            if not in_suit(may_hold, led) and in_suit(may_hold, table.trump):
                threat = 2
            elif suit_of(best) == led and above(may_hold, best):
                threat = max(threat, 1)
    under = outlook.friends >> ((table.best_seat - position.seat) & 3) & 1
    return row(_EFFECT, count(table.trick), 2 if is_on_top else under, threat)


@compiled
def card_rows(position: Position, outlook: Outlook, card: int) -> tuple[int, ...]:
    """The rows of one card."""
    table, unseen = position.table, outlook.unseen
    higher, lower = above(outlook.hand, card), below(outlook.hand, card)
    over, under = above(unseen, card), below(unseen, card)
    gap_up = 1 + count(below(over, lowest(higher))) if higher else 0
    gap_down = 1 + count(above(under, highest(lower))) if lower else 0
    equals = count(below(higher, lowest(over)) if over else higher)
    singular = queens = 0
    if table.goal == AVOID_QUEENS:
        singular = 2 if QUEENS >> card & 1 else int((over | higher) & QUEENS != 0)
        queens = count(table.trick & QUEENS)
    elif table.trou_target:
        singular = 1 + (card == trou_key(table, outlook.hand))
    return (
        row(_PLACE, int(suit_of(card) == table.trump), count(over), count(under)),
        row(_PLACE_IN_HAND, count(higher), count(lower), equals),
        row(_GAPS, gap_up, gap_down, 0),
        _effect_row(position, outlook, card),
        row(_RANK, rank_of(card), 0, 0),
        row(_SINGULAR, singular, queens, 0),
        row(_FACE_UP, count(above(outlook.face_up, card)), count(below(outlook.face_up, card)), 0),
    )
