"""What a seat can tell about the other hands from the table, and small ways to pick a card."""

from whist.game.tricks import NO_SUIT, Table
from whist.kernel.bitboard import DECK, TWOS, above, below, highest, in_suit, lowest, suit_of
from whist.kernel.jit import compiled


@compiled
def may_hold(table: Table, hand: int, seats: int) -> int:
    """The cards that any of these other seats could hold, as seen by the holder of `hand`."""
    unseen = DECK & ~table.played & ~hand
    for seat in range(4):
        unseen &= ~table.exposed[seat]
    cards = 0
    for seat in range(4):
        if seats >> seat & 1:
            cards |= table.exposed[seat] or unseen & ~table.voids[seat]
    return cards


@compiled
def others_may_hold(table: Table, hand: int) -> int:
    """`may_hold` for the three seats whose turn it is not."""
    return may_hold(table, hand, 15 & ~(1 << table.turn))


@compiled
def still_to_play(table: Table) -> int:
    """The seats that play to this trick after the one whose turn it is."""
    seats, cards = 0b1110, table.trick
    while cards:
        seats &= seats >> 1 & 0b1110
        cards &= cards - 1
    return int((seats << table.turn | seats << table.turn >> 4) & 15)


@compiled
def able_to_trump(table: Table, hand: int, seats: int, suit: int) -> int:
    """Those of `seats` that are known to be out of `suit`, and may still hold a trump."""
    able = 0
    if table.trump != NO_SUIT and suit != table.trump:
        for seat in range(4):
            if seats >> seat & 1:
                cards = may_hold(table, hand, 1 << seat)
                if not in_suit(cards, suit) and in_suit(cards, table.trump):
                    able |= 1 << seat
    return able


@compiled
def masters(cards: int, rivals: int) -> int:
    """Those of `cards` that no rival card of the same suit outranks."""
    for suit in range(4):
        if in_suit(rivals, suit):
            cards &= ~below(cards, highest(in_suit(rivals, suit)))
    return cards


@compiled
def winning_cards(table: Table, cards: int) -> int:
    """Those of `cards` that would take over the trick in progress."""
    trumps = 0 if suit_of(table.best_card) == table.trump else in_suit(cards, table.trump)
    return above(cards, table.best_card) | trumps


@compiled
def smallest(cards: int) -> int:
    """The card of the lowest rank, whatever its suit."""
    ranks = (cards | cards >> 16 | cards >> 32 | cards >> 48) & 0xFFFF
    return lowest(cards & TWOS << lowest(ranks))
