"""Answers that need no search. Each one notes the cards whose rank it relied on."""

from whist.game.tricks import NO_SUIT
from whist.kernel.bitboard import ACE, ACES, DECK, count, highest, in_suit, lowest
from whist.kernel.jit import compiled
from whist.solver.position import Position, all_totals, down_to, held_by, length, side_of
from whist.solver.transpositions import FAILS, HOLDS, UNKNOWN


@compiled
def evident_answer(position: Position) -> int:
    """The answer at the start of a trick, if it is plain from the cards."""
    position.relevant = 0
    unwanted = position.wanted ^ all_totals(position.tricks_left)
    if not position.wanted or not unwanted:
        return HOLDS if position.wanted else FAILS

    # How many tricks settle the question for each side, whatever happens to the rest.
    declarers_need = highest(unwanted) + 1
    defenders_need = position.tricks_left + 1 - lowest(position.wanted)
    if position.trump != NO_SUIT:
        if _has_trump_tricks(position, position.declarers, declarers_need):
            return HOLDS
        if _has_trump_tricks(position, position.declarers ^ 15, defenders_need):
            return FAILS
    declaring: int = position.declarers >> position.turn & 1
    if _can_cash(position, declarers_need if declaring else defenders_need):
        return declaring
    return UNKNOWN


@compiled
def _trumps(position: Position, seat: int) -> int:
    return count(in_suit(position.hands[seat], position.trump))


@compiled
def _has_trump_tricks(position: Position, side: int, need: int) -> bool:
    """Whether one hand's trumps alone bring `need` tricks: a higher trump can beat only one."""
    theirs = in_suit(held_by(position, side ^ 15), position.trump)
    for seat in range(4):
        if side >> seat & 1 and length(position, seat, position.trump) >= need:
            trumps = in_suit(position.hands[seat], position.trump)
            if count(trumps) - count(theirs) >= need:
                return True
            left = trumps
            while left:
                top = down_to(highest(left))
                if count(trumps & top) - count(theirs & top) >= need:
                    position.relevant = top
                    return True
                left &= ~top
    return False


@compiled
def _run(position: Position, seat: int, suit: int, limit: int) -> tuple[int, int]:
    """How many rounds of a suit `seat` wins from the top, up to `limit`, and with which ranks."""
    tops = 16 * suit + ACE - highest(in_suit(~position.hands[seat], suit) | 1 << 16 * suit >> 1)
    rounds = 0
    for step in range(1, 4):
        rounds = max(rounds, length(position, (seat + step) & 3, suit))
    tricks = min(length(position, seat, suit) if tops >= rounds else tops, limit)
    return tricks, down_to(16 * suit + ACE + 1 - min(tricks, rounds)) & DECK


@compiled
def _rounds_before_a_ruff(position: Position, ruffers: int, suit: int) -> int:
    rounds = 13
    for seat in range(4):
        if ruffers >> seat & 1 and suit != position.trump:
            rounds = min(rounds, length(position, seat, suit))
    return rounds


@compiled
def _can_cash(position: Position, need: int) -> bool:
    """Whether the leader can run `need` tricks, crossing once to a partner's winners."""
    if need > position.tricks_left:
        return False
    leader, side = position.turn, side_of(position, position.turn)
    drawn = relevant = 0
    if position.trump != NO_SUIT:
        drawn, relevant = _run(position, leader, position.trump, need)

    ruffers = cramped = 0  # Opponents who keep a trump, and seats that might be forced to ruff.
    for seat in range(4):
        trumps = _trumps(position, seat) - drawn
        ruffers |= (trumps > 0) << seat & ~side
        cramped |= (trumps > position.tricks_left - need) << seat & side
    if ruffers and cramped & ~(1 << leader):
        return False

    need -= drawn
    for suit in range(4):
        if suit != position.trump:
            limit = min(need, _rounds_before_a_ruff(position, ruffers, suit))
            won, ranks = _run(position, leader, suit, limit)
            need, relevant = need - won, relevant | ranks
    position.relevant = relevant
    if not need or (ruffers and cramped):
        return not need
    for partner in range(4):
        if (
            side >> partner & 1
            and partner != leader
            and _can_cross(position, partner, ruffers, need)
        ):
            return True
    return False


@compiled
def _can_cross(position: Position, partner: int, ruffers: int, need: int) -> bool:
    """Whether the leader can reach one of a partner's aces, and the partner then run `need`."""
    aces, entry, relevant = position.hands[partner] & ACES, 0, 0
    while aces:
        ace, aces = aces & -aces, aces & aces - 1
        suit = lowest(ace) >> 4
        rounds = _rounds_before_a_ruff(position, ruffers, suit)
        if rounds and not entry and length(position, position.turn, suit):
            entry = ace
        won, ranks = _run(position, partner, suit, min(rounds, need))
        need, relevant = need - won, relevant | ranks
    if need or not entry:
        return False
    position.relevant |= relevant | entry
    return True
