"""Seats, suits and cards, and how they are written."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import cache

from whist.errors import NotationError

RANK_LETTERS = "23456789TJQKA"
SUIT_LETTERS = "SCDH"
SUIT_SYMBOLS = "♠♣♦♥"


class Seat(IntEnum):
    """The four seats, clockwise. A seat can index anything that goes from North to West.

    >>> print(Seat.WEST.left, (5, 3, 4, 1)[Seat.EAST])
    North 3
    """

    NORTH = 0
    EAST = 1
    SOUTH = 2
    WEST = 3

    @property
    def left(self) -> Seat:
        """The next seat clockwise, which plays after this one."""
        return SEATS[(self + 1) % 4]

    @property
    def letter(self) -> str:
        """`N`, `E`, `S` or `W`."""
        return "NESW"[self]

    def __str__(self) -> str:
        return self.name.capitalize()

    def __bool__(self) -> bool:
        return True  # North is 0, but `if view.to_act:` should hold for it too.


class Suit(IntEnum):
    """The four suits, in the order that the auction ranks them, lowest first.

    >>> print(max(Suit), Suit.SPADES < Suit.CLUBS)
    hearts True
    """

    SPADES = 0
    CLUBS = 1
    DIAMONDS = 2
    HEARTS = 3

    @property
    def letter(self) -> str:
        """`S`, `C`, `D` or `H`."""
        return SUIT_LETTERS[self]

    @property
    def symbol(self) -> str:
        """`♠`, `♣`, `♦` or `♥`."""
        return SUIT_SYMBOLS[self]

    def __str__(self) -> str:
        return self.name.lower()

    def __bool__(self) -> bool:
        return True  # Spades are 0, but `if contract.trump:` should hold for them too.


class Card(int):
    """A card, written like `QH` and made by `parse_card`. Cards sort by suit, then by rank.

    >>> card = parse_card("QH")
    >>> print(card, card.suit, card.rank)
    QH hearts 12
    """

    __slots__ = ()

    @property
    def suit(self) -> Suit:
        """Spades, clubs, diamonds or hearts."""
        return SUITS[self >> 4]

    @property
    def rank(self) -> int:
        """From 2 to 14, the ace."""
        return (self & 15) + 2

    def __str__(self) -> str:
        return RANK_LETTERS[self & 15] + SUIT_LETTERS[self >> 4]

    def __repr__(self) -> str:
        return f"<Card {self}>"

    def __bool__(self) -> bool:
        return True  # The two of spades is bit 0, but `if card:` should hold for it too.


SEATS = tuple(Seat)
SUITS = tuple(Suit)
CLOCKWISE_FROM = tuple(SEATS[seat:] + SEATS[:seat] for seat in SEATS)
CARDS = {bit: Card(bit) for bit in range(64) if bit & 15 < 13}

_SUIT_MASKS = tuple(0x1FFF << 16 * suit for suit in SUITS)
_PACK = sum(_SUIT_MASKS)
_CARD_SPELLINGS = {
    spelling: card
    for card in CARDS.values()
    for rank in {str(card)[0], str(card)[0].replace("T", "10")}
    for suit in (card.suit.letter, card.suit.symbol)
    for spelling in (rank + suit, suit + rank)
}
_PBN_SUITS = (Suit.SPADES, Suit.HEARTS, Suit.DIAMONDS, Suit.CLUBS)
_HOLDINGS = [""]  # The ranks of each of the 8,192 holdings in one suit, highest first.
for _letter in RANK_LETTERS:
    _HOLDINGS += [_letter + lower for lower in _HOLDINGS]


def parse_card(text: str) -> Card:
    """Read a card written like `QH`, `qh`, `Q♥`, `TS` or `10s`, or raise `NotationError`.

    >>> parse_card("10s")
    <Card TS>
    """
    try:
        return _CARD_SPELLINGS[text.strip().upper()]
    except KeyError:
        raise NotationError(f"{text!r} is not a card: write a rank and a suit, like QH") from None


def cards_in(bits: int) -> tuple[Card, ...]:
    spades, clubs, diamonds, hearts = _SUIT_MASKS
    return (
        _held(bits & spades) + _held(bits & clubs) + _held(bits & diamonds) + _held(bits & hearts)
    )


@cache
def _held(bits: int) -> tuple[Card, ...]:
    """The cards of one suit, of which there are few enough sets to remember them all."""
    top = int(bits).bit_length() - 1
    return (*_held(bits ^ 1 << top), CARDS[top]) if bits else ()


def bits_of(cards: Iterable[int]) -> int:
    """The set of these distinct cards, or seats, as a bit mask."""
    return sum(1 << card for card in cards)


def format_hands(hands: Sequence[int], first: Seat) -> str:
    """PBN style: the seat, then each hand clockwise from it as spades.hearts.diamonds.clubs."""
    return f"{first.letter}:" + " ".join(
        [
            f"{_HOLDINGS[hand & 0x1FFF]}.{_HOLDINGS[hand >> 48]}."
            f"{_HOLDINGS[hand >> 32 & 0x1FFF]}.{_HOLDINGS[hand >> 16 & 0x1FFF]}"
            for hand in (*hands[first:], *hands[:first])
        ]
    )


def parse_hands(text: str) -> tuple[tuple[int, ...], Seat]:
    """Undo `format_hands`: the hands from North to West, and the seat named."""
    letter, _, rest = text.strip().upper().partition(":")
    written = rest.split()
    if letter not in tuple("NESW") or len(written) != 4:
        raise NotationError(
            f"{text!r} is not a deal: write a seat, a colon and four hands, "
            "like 'N:QJ6.K652.J85.T98 ...'"
        )
    first = SEATS["NESW".index(letter)]
    hands = dict(zip(CLOCKWISE_FROM[first], map(_parse_hand, written), strict=True))
    return tuple(hands[seat] for seat in SEATS), first


def check_hands(hands: Sequence[int], size: int) -> None:
    """Refuse all but four hands of this size from one pack."""
    seen = 0
    for seat, hand in zip(SEATS, hands, strict=True):
        if hand & ~_PACK:
            raise NotationError(f"{seat} has something that is no card: write the hands as text")
        if hand.bit_count() != size:
            raise NotationError(f"{seat} has {hand.bit_count()} cards, and needs {size}")
        if hand & seen:
            raise NotationError(f"{cards_in(hand & seen)[0]} is in two hands")
        seen |= hand


def _parse_hand(text: str) -> int:
    holdings = text.replace("10", "T").replace("-", "").split(".")
    if len(holdings) != 4 or not set("".join(holdings)) <= set(RANK_LETTERS):
        raise NotationError(f"{text!r} is not a hand: write spades.hearts.diamonds.clubs")
    cards = [
        16 * suit + RANK_LETTERS.index(rank)
        for suit, ranks in zip(_PBN_SUITS, holdings, strict=True)
        for rank in ranks
    ]
    if len(set(cards)) < len(cards):
        raise NotationError(f"the hand {text!r} holds a card twice")
    return bits_of(cards)
