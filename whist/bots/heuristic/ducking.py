"""Card play when tricks are unwelcome: misères, the two Piccolos, and Chasse."""

from whist.bots.heuristic.appraisal import danger, likeliest_winner, most_dangerous
from whist.bots.heuristic.inference import (
    masters,
    may_hold,
    others_may_hold,
    smallest,
    still_to_play,
)
from whist.game.tricks import Table, is_declarer
from whist.kernel.bitboard import (
    QUEEN,
    QUEENS,
    above,
    below,
    count,
    highest,
    in_suit,
    lowest,
    rank_of,
)
from whist.kernel.jit import compiled


@compiled
def play_exact(table: Table, hand: int, legal: int) -> int:
    """As declarer, set aside a high card for each trick still needed, and duck with the rest."""
    others = others_may_hold(table, hand)
    needed = table.target - table.tricks[table.turn]
    winners = 0
    for _ in range(min(needed, count(hand))):
        winners |= 1 << likeliest_winner(hand & ~winners, others)
    if not table.trick:
        # Take the last trick needed only with a safe card left to get off lead.
        return _safest_lead(hand & ~winners or hand, others)
    if in_suit(hand, table.led):
        sure = masters(above(legal, table.best_card), may_hold(table, hand, still_to_play(table)))
        if needed > 0 and sure and (sure & winners or not masters(winners, others)):
            return highest(sure)
        return _duck(table, legal & ~winners or legal)
    return most_dangerous(legal & ~winners or legal, others)


@compiled
def defend_exact(table: Table, hand: int, legal: int) -> int:
    """Try to leave a declarer who is still on course holding the trick."""
    prey = 0
    for seat in range(4):
        if is_declarer(table, seat) and table.tricks[seat] <= table.target:
            prey |= 1 << seat
    prey &= ~(1 << table.turn)
    theirs = may_hold(table, hand, prey)
    if not table.trick:
        return _lead_under(table, hand, theirs)
    if not in_suit(hand, table.led):
        return most_dangerous(legal, others_may_hold(table, hand))
    if prey >> table.best_seat & 1:
        return highest(below(legal, table.best_card) or legal)
    waiting = in_suit(may_hold(table, hand, prey & still_to_play(table)), table.led)
    if _is_exposed(table) and waiting:
        trapping = below(legal, lowest(waiting)) if table.best_card < lowest(waiting) else 0
        return highest(trapping or legal)
    if above(waiting, table.best_card) and count(below(waiting, table.best_card)) < 4:
        return _duck(table, legal)
    return highest(legal)


@compiled
def avoid_queens(table: Table, hand: int, legal: int) -> int:
    others = others_may_hold(table, hand)
    if not table.trick:
        return _safest_lead(hand & ~QUEENS or hand, others)
    if not in_suit(hand, table.led):
        return highest(legal & QUEENS) if legal & QUEENS else most_dangerous(legal, others)
    if below(legal & QUEENS, table.best_card):
        return highest(legal & QUEENS)
    legal = legal & ~QUEENS or legal
    later = may_hold(table, hand, still_to_play(table))
    if (table.trick | later) & QUEENS:
        queen_to_come = in_suit(later & QUEENS, table.led)
        if queen_to_come and rank_of(lowest(legal)) < QUEEN and not table.trick & QUEENS:
            return highest(below(legal, max(table.best_card, lowest(queen_to_come))))
        return _duck(table, legal)
    return highest(legal)  # No queen can fall on this trick, so it is safe to win.


@compiled
def _duck(table: Table, cards: int) -> int:
    """The highest card that loses; failing that the lowest, unless it would win anyway."""
    losers = below(cards, table.best_card)
    if losers:
        return highest(losers)
    return lowest(cards) if still_to_play(table) else highest(cards)


@compiled
def _safest_lead(cards: int, others: int) -> int:
    """A card that is nearly sure to be overtaken, preferring one that would be a worry later."""
    best, best_score = 0, -1000.0
    for suit in range(4):
        held = in_suit(cards, suit)
        if held:
            card, rivals = lowest(held), in_suit(others, suit)
            under, over = count(below(rivals, card)), count(above(rivals, card))
            score = -100.0 if not over else danger(held, rivals) - under * under / over / 2
            if score > best_score:
                best, best_score = card, score
    return best


@compiled
def _lead_under(table: Table, hand: int, theirs: int) -> int:
    """Lead low in a suit that the declarer has to follow, best of all under its lowest card."""
    helpers = may_hold(table, hand, 15 & ~table.declarers & ~(1 << table.turn))
    best, best_score = smallest(hand), -1000
    for suit in range(4):
        held, rivals = in_suit(hand, suit), in_suit(theirs, suit)
        if not held or not rivals:
            continue
        card = lowest(held)
        score = -4 * count(below(rivals, card)) - count(held)
        if _is_exposed(table):
            lower = below(held | helpers, lowest(rivals))
            if card < lowest(rivals):
                card, score = highest(below(held, lowest(rivals))), 100 + count(lower)
            else:
                score = int(20 * danger(rivals, in_suit(held | helpers, suit)))
                card = highest(held)
        if score > best_score:
            best, best_score = card, score
    return best


@compiled
def _is_exposed(table: Table) -> bool:
    return bool(table.exposed[0] | table.exposed[1] | table.exposed[2] | table.exposed[3])
