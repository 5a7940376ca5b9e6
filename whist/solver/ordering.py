"""Which card to try first. The order changes how long a search takes, never its answer.

The weights were tuned for the fewest nodes on shuffled endings.
"""

from whist.game.tricks import following
from whist.kernel.bitboard import (
    ACE,
    DECK,
    above,
    below,
    count,
    highest,
    in_suit,
    lowest,
    rank_of,
    suit_of,
)
from whist.kernel.jit import compiled
from whist.solver.position import Position, held_by, length, side_of

_WORKED_BEFORE = 150  # The lead that last succeeded with these suit lengths.
# Leads in a contract to take tricks. Few replies make for a small tree.
_EACH_REPLY = -4
_OPPONENT_VOID = -90
_OPPONENT_RUFFS = -65
_PARTNER_RUFFS = 65
_PARTNER_LENGTH = 4
_CASHES = 70
_REACHES_PARTNER = 90
_FINESSES = 25
# The cards that follow.
_WINS = 125
_TRIES = 60
_LOWEST = 25
_TRUMP_WASTED = -30
# In an exact contract.
_DUCKS = 60
_EACH_OUTSTANDING = 12
_LETS_HIM_DISCARD = -200
_EACH_OF_HIS = 10
_HIS_TOP_RANK = -8


@compiled
def prioritise(position: Position) -> None:
    if not position.ducking and position.trick:
        _rate_replies(position)
        return
    for suit in range(4):
        if in_suit(position.untried, suit):
            if not position.ducking:
                _rate_leads(position, suit)
            elif position.declarers >> position.turn & 1:
                _rate_for_ducker(position, suit)
            else:
                _rate_against_ducker(position, suit)
    if not position.trick and position.card >= 0:
        position.priority[position.card] += _WORKED_BEFORE


@compiled
def most_promising(position: Position) -> int:
    best = highest(position.untried)
    cards = position.untried ^ 1 << best
    while cards:
        card = lowest(cards)
        cards &= cards - 1
        if position.priority[card] > position.priority[best]:
            best = card
    return best


@compiled
def _rate(position: Position, cards: int, score: int, each_rank: int) -> None:
    while cards:
        position.priority[lowest(cards)] = score + each_rank * rank_of(lowest(cards))
        cards &= cards - 1


@compiled
def _rate_leads(position: Position, suit: int) -> None:
    side, ace = side_of(position, position.turn), 16 * suit + ACE
    partner_ruffs = opponent_ruffs = False
    score = ace_at = king_at = 0
    for step in range(1, 4):
        seat = (position.turn + step) & 3
        cards = in_suit(position.hands[seat], suit)
        ruffs = not cards and in_suit(position.hands[seat], position.trump) != 0
        if side >> seat & 1:
            partner_ruffs |= ruffs
            score += _PARTNER_LENGTH * count(cards)
        else:
            opponent_ruffs |= ruffs
            score += _EACH_REPLY * count(cards & ~(cards >> 1)) if cards else _OPPONENT_VOID
        ace_at += step * (cards >> ace & 1)
        king_at += step * (cards >> (ace - 1) & 1)

    ours = held_by(position, side)
    our_ace, our_king = ours >> ace & 1, ours >> (ace - 1) & 1
    if our_ace != our_king and (ace_at > king_at) == our_ace:  # Our honour sits over theirs.
        score += _FINESSES
    cards = in_suit(position.untried, suit)
    _rate(position, cards, score + _OPPONENT_RUFFS * opponent_ruffs, 1)
    if not ace_at:
        position.priority[ace] += _CASHES
    elif our_ace:
        position.priority[lowest(cards)] += _REACHES_PARTNER
    if partner_ruffs and not opponent_ruffs:
        position.priority[lowest(cards)] += _PARTNER_RUFFS


@compiled
def _beating(card: int, trump: int) -> int:
    return above(DECK, card) | (0 if suit_of(card) == trump else in_suit(DECK, trump))


@compiled
def _rate_replies(position: Position) -> None:
    side, trump = side_of(position, position.turn), position.trump
    for suit in range(4):
        cards = in_suit(position.untried, suit)
        if cards:
            spare = 3 * length(position, position.turn, suit)
            _rate(position, cards, _TRUMP_WASTED if suit == trump else spare, -1)
            position.priority[lowest(cards)] += _LOWEST

    # Who takes the trick if this seat plays low, and those after it as high as they can?
    best, winner = position.best_card, position.best_seat
    for step in range(1, 4 - count(position.trick)):
        seat = (position.turn + step) & 3
        takers = following(position.hands[seat], position.led) & _beating(best, trump)
        if takers:
            best, winner = highest(takers), seat
    if not side >> winner & 1:
        winners = position.untried & _beating(best, trump)
        tries = position.untried & _beating(position.best_card, trump)
        if winners:
            position.priority[lowest(winners)] += _WINS
        elif tries and not side >> position.best_seat & 1:
            position.priority[lowest(tries)] += _TRIES


@compiled
def _rate_for_ducker(position: Position, suit: int) -> None:
    """Shed high cards from the suits with most outstanding. Win a trick early if one is needed."""
    cards = in_suit(position.untried, suit)
    outstanding = count(in_suit(held_by(position, position.declarers ^ 15), suit))
    _rate(position, cards, _EACH_OUTSTANDING * outstanding + 6 * rank_of(lowest(cards)), 6)
    if position.wanted & 1 and (not position.trick or suit == position.led):
        overtakers = in_suit(position.trick, suit)
        for step in range(1, 4 - count(position.trick)):
            theirs = in_suit(position.hands[(position.turn + step) & 3], suit)
            overtakers |= theirs & -theirs
        if highest(overtakers) > lowest(cards):
            position.priority[highest(below(cards, highest(overtakers)))] += _DUCKS


@compiled
def _rate_against_ducker(position: Position, suit: int) -> None:
    """Play high. Discard from the declarer's long suits, and lead those he is lowest in."""
    his = in_suit(held_by(position, position.declarers), suit)
    if position.trick:
        score = _EACH_OF_HIS * count(his)
    else:
        score = _HIS_TOP_RANK * rank_of(highest(his)) if his else _LETS_HIM_DISCARD
    _rate(position, in_suit(position.untried, suit), score, 3)
