"""What a player can say in the auction, and how actions are read from text."""

import re
import unicodedata
from enum import StrEnum

from whist.errors import NotationError
from whist.game.cards import SUITS, Card, Suit, parse_card
from whist.game.contracts import ContractKind


class Call(StrEnum):
    """What a player can say in the auction. Calling a misère that already stands joins it.

    A call is equal to its notation.

    >>> Call.PROPOSE_HEARTS == "propose:H"
    True
    """

    PASS = "pass"
    FIRST = "first"
    PROPOSE_SPADES = "propose:S"
    PROPOSE_CLUBS = "propose:C"
    PROPOSE_DIAMONDS = "propose:D"
    PROPOSE_HEARTS = "propose:H"
    FOLLOW_SPADES = "follow:S"
    FOLLOW_CLUBS = "follow:C"
    FOLLOW_DIAMONDS = "follow:D"
    FOLLOW_HEARTS = "follow:H"
    ALONE = "alone"
    BID_6 = "bid:6"
    BID_7 = "bid:7"
    BID_8 = "bid:8"
    BID_9 = "bid:9"
    BID_10 = "bid:10"
    BID_11 = "bid:11"
    BID_12 = "bid:12"
    BID_13 = "bid:13"
    FOLD = "fold"
    PETITE_MISERE = "petite-misere"
    PICOLISSIMO = "picolissimo"
    PICCOLO = "piccolo"
    ABONDANCE_SPADES = "abondance:S"
    ABONDANCE_CLUBS = "abondance:C"
    ABONDANCE_DIAMONDS = "abondance:D"
    ABONDANCE_HEARTS = "abondance:H"
    GRANDE_MISERE = "grande-misere"
    GRANDE_MISERE_SUR_TABLE = "grande-misere-sur-table"
    SOLO_CHELEM = "solo-chelem"

    def __init__(self, notation: str) -> None:
        word, _, detail = notation.partition(":")
        self.word = word
        self.suit: Suit | None = next((suit for suit in SUITS if suit.letter == detail), None)
        self.tricks = int(detail) if detail.isdigit() else None


Action = Call | Card

PROPOSE = tuple(call for call in Call if call.word == "propose")
FOLLOW = tuple(call for call in Call if call.word == "follow")
BID = {call.tricks: call for call in Call if call.tricks}
# A special hand is called by the name of its contract. Going alone is an announcement instead.
SPECIALS: dict[Call, ContractKind] = {
    call: kind
    for call in Call
    for kind in ContractKind
    if call.word == kind and call is not Call.ALONE
}


def _bare(text: str) -> str:
    """Drop what people vary: case, accents, spaces and punctuation."""
    return re.sub(r"[\s\u0300-\u036f:_-]", "", unicodedata.normalize("NFD", text.lower()))


_CALL_SPELLINGS = {_bare(call): call for call in Call} | {
    call.word + name: call
    for call in Call
    if call.suit is not None
    for name in (str(call.suit), call.suit.symbol)
}


def parse_call(text: str) -> Call:
    """Read a call written like `propose:H`, `bid 9` or `Petite Misère`, or raise `NotationError`.

    >>> parse_call("follow hearts")
    <Call.FOLLOW_HEARTS: 'follow:H'>
    """
    try:
        return _CALL_SPELLINGS[_bare(text)]
    except KeyError:
        raise NotationError(f"{text!r} is not a call, like pass, propose:H or bid:9") from None


def parse_action(text: str) -> Action:
    """Read a card or a call."""
    try:
        return parse_card(text)
    except NotationError:
        if call := _CALL_SPELLINGS.get(_bare(text)):
            return call
    raise NotationError(f"{text!r} is neither a card nor a call")
