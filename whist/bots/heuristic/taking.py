"""Card play when both sides want tricks: suit contracts, Abondance, Trou and Solo Chelem."""

from whist.bots.heuristic.appraisal import tricks_alone
from whist.bots.heuristic.inference import (
    able_to_trump,
    masters,
    may_hold,
    others_may_hold,
    smallest,
    still_to_play,
    winning_cards,
)
from whist.game.tricks import NO_SUIT, Table, is_declarer, trou_key
from whist.kernel.bitboard import TEN, above, count, highest, in_suit, lowest, rank_of, suit_of
from whist.kernel.jit import compiled


@compiled
def take_tricks(table: Table, hand: int, legal: int) -> int:
    if table.trou_target:
        return _open_trou(table, hand)
    opponents = 15 & ~table.declarers if is_declarer(table, table.turn) else table.declarers
    if table.trick:
        return _follow(table, hand, legal, opponents)
    return _lead(table, hand, opponents)


@compiled
def _open_trou(table: Table, hand: int) -> int:
    """Lead the key card, unless another suit is worth more than the extra trick it costs."""
    best = trou_key(table, hand)
    if table.trump == NO_SUIT:
        to_beat = tricks_alone(hand, suit_of(best)) + table.trou_target - table.target + 0.7
        for suit in range(4):
            if in_suit(hand, suit) and tricks_alone(hand, suit) > to_beat:
                best, to_beat = lowest(in_suit(hand, suit)), tricks_alone(hand, suit)
    return best


@compiled
def _lead(table: Table, hand: int, opponents: int) -> int:
    theirs = may_hold(table, hand, opponents)
    trumps, their_trumps = in_suit(hand, table.trump), in_suit(theirs, table.trump)
    if is_declarer(table, table.turn) and trumps and their_trumps:
        if masters(trumps, theirs):
            return highest(trumps)
        if count(trumps) >= 2 and 3 * count(trumps) > count(their_trumps):
            return _attack(trumps, theirs)
    if trumps == hand:
        return highest(trumps) if masters(trumps, theirs) else lowest(trumps)

    partners = 15 & ~opponents & ~(1 << table.turn)
    best, best_score = 0, -100
    for suit in range(4):
        cards = in_suit(hand & ~trumps, suit)
        if not cards:
            continue
        card, score = _attack(cards, theirs), count(cards)
        if able_to_trump(table, hand, opponents, suit):
            score -= 20
            card = lowest(cards)
        elif masters(cards, theirs):
            score += 30
        elif able_to_trump(table, hand, partners, suit):
            score += 20
            card = lowest(cards)
        elif count(cards) == 1 and trumps:
            score += 8
        elif card != lowest(cards):
            score += 6
        elif count(above(theirs, highest(cards))) == 1:
            score -= 3  # Leading away from a guarded king tends to lose it.
        if score > best_score:
            best, best_score = card, score
    return best


@compiled
def _attack(cards: int, theirs: int) -> int:
    """In one suit: a master, or the top of two touching honours, or else the lowest card."""
    top = highest(cards)
    rest = cards ^ 1 << top
    higher = above(theirs, top)
    touching = rest != 0 and above(theirs, highest(rest)) == higher and count(higher) <= 2
    return top if not higher or touching else lowest(cards)


@compiled
def _follow(table: Table, hand: int, legal: int, opponents: int) -> int:
    later = still_to_play(table)
    threats = may_hold(table, hand, later & opponents)
    trumpers = able_to_trump(table, hand, later & opponents, table.led)
    threats = in_suit(threats, table.led) | in_suit(may_hold(table, hand, trumpers), table.trump)
    ours = not opponents >> table.best_seat & 1
    winners = winning_cards(table, legal)
    if not winners or (ours and not winning_cards(table, threats)):
        return _throw(table, hand, legal)

    if not in_suit(legal, table.led):
        return lowest(masters(winners, threats) or winners)
    if trumpers:
        return lowest(legal if ours else winners)
    if masters(winners, threats):
        return lowest(masters(winners, threats))
    if later & ~opponents or (ours and rank_of(table.best_card) >= TEN):
        return lowest(legal)
    # Last of our side to play: make their win cost as much as it can.
    return lowest(masters(winners, threats & ~above(threats, highest(winners))))


@compiled
def _throw(table: Table, hand: int, legal: int) -> int:
    """The least useful card: keep trumps, masters and the guards of high cards."""
    plain = legal & ~in_suit(legal, table.trump)
    if not plain or in_suit(legal, table.led):
        return smallest(legal)
    others = others_may_hold(table, hand)
    best, best_cost = 0, 1000
    for suit in range(4):
        cards = in_suit(plain, suit)
        if not cards:
            continue
        cost = rank_of(lowest(cards))
        higher = count(above(others, highest(cards)))
        if masters(cards, others) == cards:
            cost += 30
        elif higher <= 2 and count(cards) == higher + 1:
            cost += 12
        elif plain != legal:
            cost += 2 * count(cards)  # With trumps in hand, a void is worth making.
        if cost < best_cost:
            best, best_cost = lowest(cards), cost
    return best
