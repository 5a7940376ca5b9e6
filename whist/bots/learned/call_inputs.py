"""What the network for calls is told. Other seats are counted clockwise from the speaker."""

from whist.bots.heuristic.auction_map import NOBODY
from whist.bots.learned.inputs import Inputs, row
from whist.bots.learned.network import NO_ROW
from whist.bots.learned.position import SUITS_NAMED, TRICKS_BID, WORDS, Position, Word
from whist.game.tricks import NO_SUIT
from whist.kernel.bitboard import ACE, SUIT_CARDS, count, highest
from whist.kernel.jit import compiled, inlined

CALL_INPUTS = Inputs()
_block, _WORDS = CALL_INPUTS.block, len(Word)

# The situation.
_TURN = _block(4, 5)  # Seats from eldest; seats to the announcer of a Trou, plus 1.
_SPECIAL = _block(4, _WORDS)  # Who stands with which special hand.
_FIRST_WORD = _block(4, _WORDS)
_LAST_WORD = _block(4, _WORDS)
_SIDE = _block(4, 6, 7)  # A seat; `_side_of`; its last bid, less 5.

# Each suit of the hand.
_STANDING = _block(6, 4)  # `_standing_of`; the suit's rank.
_STANDING_LENGTH = _block(6, 8)
_STANDING_TOPS = _block(6, 8)  # Ace, king and queen.
_TOPS = _block(8, 16)  # Length; ace to jack.
_MIDDLES = _block(5, 16)  # Length; ten to seven.
_BOTTOMS = _block(7, 32)  # Length; six to two.

# The call, and the suit that it would make trump.
_CALL = _block(_WORDS, 9)  # Its word; the tricks that it bids, less 5.
_CALL_TURN = _block(_WORDS, 4)
_TRUMP_LENGTH = _block(5, 10)  # `_part_of`.
_TRUMP_TOPS = _block(5, 16)
_TRUMP = _block(8, 16)
_TRUMP_RANK = _block(5, 4, 2)  # Also whether a higher suit is alive.
_TRUMP_PROPOSER = _block(5, 4)
_TRUMP_MIDDLES = _block(5, 4, 3)  # How many of the ten, nine and eight; longer suits in the hand.
_WINNERS = _block(3, 12)  # A suit contract, an Abondance or all the tricks; `_winners`, less 2.


@inlined
def _holding(position: Position, suit: int) -> int:
    return int(position.hands[position.seat] >> 16 * suit & SUIT_CARDS)


@compiled
def _behind(position: Position, suit: int) -> int:
    """How many seats are still behind a suit."""
    seats = 0
    for seat in range(4):
        seats += position.side_suit[seat] == suit
    return seats


@inlined
def _standing_of(position: Position, suit: int) -> int:
    """Never proposed, dropped, a rival's alone or in a team, or the speaker's alone or in one."""
    if position.proposer[suit] == NOBODY:
        return 0
    return int(1 + _behind(position, suit) + 2 * (position.side_suit[position.seat] == suit))


@inlined
def _side_of(position: Position, seat: int) -> int:
    """Out, on the speaker's side, or a rival's: alone or in a team, in a lower or higher suit."""
    suit, own = position.side_suit[seat], position.side_suit[position.seat]
    if suit in (NO_SUIT, own):
        return int(suit != NO_SUIT)
    return int(1 + _behind(position, suit) + 2 * (suit > own))


@compiled
def _seat_rows(position: Position, step: int) -> tuple[int, ...]:
    seat = (position.seat + step) & 3
    return (
        row(_FIRST_WORD, step, position.first_word[seat], 0),
        row(_LAST_WORD, step, position.last_word[seat], 0),
        row(_SIDE, step, _side_of(position, seat), max(position.bid[seat] - 5, 0)),
    )


@compiled
def _suit_rows(position: Position, suit: int) -> tuple[int, ...]:
    holding, standing = _holding(position, suit), _standing_of(position, suit)
    length = count(holding)
    return (
        row(_STANDING, standing, suit, 0),
        row(_STANDING_LENGTH, standing, length, 0),
        row(_STANDING_TOPS, standing, holding >> 10, 0),
        row(_TOPS, length, holding >> 9, 0),
        row(_MIDDLES, length, holding >> 5 & 15, 0),
        row(_BOTTOMS, length, holding & 31, 0),
    )


@compiled
def auction_rows(position: Position) -> tuple[int, ...]:
    """The rows that all the calls of a decision share."""
    seat, caller, announcer = position.seat, position.special_caller, position.announcer
    special = 0 if caller == NOBODY else position.last_word[caller]
    trou = 0 if announcer == NOBODY else 1 + ((announcer - seat) & 3)
    rows = (
        row(_TURN, (seat - position.dealer - 1) & 3, trou, 0),
        row(_SPECIAL, (caller - seat) & 3 if special else 0, special, 0),
    )
    seats = _seat_rows(position, 0) + _seat_rows(position, 1)
    more_seats = _seat_rows(position, 2) + _seat_rows(position, 3)
    suits = _suit_rows(position, 0) + _suit_rows(position, 1)
    more_suits = _suit_rows(position, 2) + _suit_rows(position, 3)
    return rows + seats + more_seats + suits + more_suits


@inlined
def _part_of(position: Position, word: int, suit: int) -> int:
    """The speaker would be proposer, new follower, a team's bidder, alone, or in an Abondance."""
    if word in (Word.PROPOSE.value, Word.FOLLOW.value):
        return word - Word.PROPOSE.value
    return 4 if word == Word.MOST else 4 - _behind(position, suit)


@compiled
def _winners(position: Position, trump: int) -> int:
    """The tricks that a player would count: runs from the ace, and long suits that must come in."""
    winners = 0
    for suit in range(4):
        holding = _holding(position, suit)
        length, run = count(holding), ACE - highest(SUIT_CARDS ^ holding)
        if 2 * run > 13 - length:
            run = length
        winners += max(run, length - 3 + count(holding >> 10)) if suit == trump else run
    return winners


@compiled
def call_rows(position: Position, call: int) -> tuple[int, ...]:
    """The rows of one call."""
    seat, word, suit = position.seat, WORDS[call], SUITS_NAMED[call]
    if word in (Word.ALONE.value, Word.BID.value):
        suit = position.side_suit[seat]
    winners = NO_ROW
    if suit != NO_SUIT or word == Word.ALL:
        ambition = max(word - Word.MOST.value + 1, 0)
        winners = row(_WINNERS, ambition, max(_winners(position, suit) - 2, 0), 0)
    rows = (
        row(_CALL, word, max(TRICKS_BID[call] - 5, 0), 0),
        row(_CALL_TURN, word, (seat - position.dealer - 1) & 3, 0),
        winners,
    )
    if suit == NO_SUIT:
        return rows + (NO_ROW, NO_ROW, NO_ROW, NO_ROW, NO_ROW, NO_ROW)  # noqa: RUF005
    part, holding = _part_of(position, word, suit), _holding(position, suit)
    length, longer, is_outranked = count(holding), 0, 0
    for other in range(4):
        longer += count(_holding(position, other)) > length
        is_outranked |= other > suit and _behind(position, other) > 0
    proposer = position.proposer[suit]
    return rows + (  # noqa: RUF005
        row(_TRUMP_LENGTH, part, length, 0),
        row(_TRUMP_TOPS, part, holding >> 9, 0),
        row(_TRUMP, length, holding >> 9, 0),
        row(_TRUMP_RANK, part, suit, is_outranked),
        row(_TRUMP_PROPOSER, part, 0 if proposer == NOBODY else (proposer - seat) & 3, 0),
        row(_TRUMP_MIDDLES, part, count(holding >> 6 & 7), longer),
    )
