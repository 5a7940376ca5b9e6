"""The relaxed game while the declarer still needs a trick, as in a Piccolo.

The defenders then want high cards to deny it, as well as low ones to force one too many. So each
has two holdings of one length: `hands`, as low as his real cards could be by now, and `tops`, as
high. Every card that he plays costs each holding the card that it will miss least.
"""

from whist.kernel.bitboard import above, below, count, highest, in_suit, lowest, rank_of, suit_of
from whist.kernel.jit import compiled
from whist.solver.relaxed_play import (
    CLAIMED,
    DECLARER_PLAYS,
    DEFENDERS_LEAD,
    Step,
    add_discards,
    is_to_play,
    offer,
)

# What to try first, tuned for the fewest nodes on whole deals. For the defenders' lead:
_LETS_HIM_DISCARD = -100
_HE_HAS_A_MASTER = -10
_EACH_CARD_BEATEN = 3
# For the declarer's card, beside its rank:
_WINS = 40
_LOSES = 30
_WASTES_A_MASTER = -60


@compiled
def list_options_in_need(step: Step) -> None:
    step.untried = 0
    if step.stage == DEFENDERS_LEAD:
        _list_leads(step)
    elif step.stage == DECLARER_PLAYS:
        _list_declarers_cards(step)
    else:
        _list_finishes(step)


@compiled
def _offer_in_order(step: Step, cards: int, spent: int, promise: int) -> None:
    place = step.untried
    step.untried += 1
    while place and step.promises[place - 1] > promise:
        step.options[place], step.spent[place] = step.options[place - 1], step.spent[place - 1]
        step.promises[place] = step.promises[place - 1]
        place -= 1
    step.options[place], step.spent[place], step.promises[place] = cards, spent, promise


@compiled
def _over(cards: int, rivals: int) -> int:
    """In one suit, those of `cards` that beat all the `rivals`."""
    return above(cards, highest(rivals)) if rivals else cards


@compiled
def _masters(step: Step, suit: int) -> int:
    theirs = step.tops[1] | step.tops[2] | step.tops[3]
    return _over(in_suit(step.hands[0], suit), in_suit(theirs, suit))


@compiled
def _list_leads(step: Step) -> None:
    """A lead into each gap between the declarer's cards in which a real card could lie."""
    for suit in range(4):
        seat = 3 if in_suit(step.hands[3], suit) else 2 if in_suit(step.hands[2], suit) else 1
        lows, tops = in_suit(step.hands[seat], suit), in_suit(step.tops[seat], suit)
        his, beaten = in_suit(step.hands[0], suit), 0
        promise = _HE_HAS_A_MASTER * (_masters(step, suit) != 0) if his else _LETS_HIM_DISCARD
        for _ in range(count(his) + 1):
            unbeaten = his ^ beaten
            under, over = below(lows, lowest(unbeaten)) if unbeaten else lows, _over(tops, beaten)
            if count(under) + count(over) > count(lows):  # Some n-th card could be in both.
                bonus = _EACH_CARD_BEATEN * (count(beaten) - count(unbeaten))
                _offer_in_order(step, 1 << highest(under), over & -over | beaten, promise + bonus)
            beaten |= unbeaten & -unbeaten


@compiled
def _list_declarers_cards(step: Step) -> None:
    """In each suit the highest card, and the highest of those that may lose or that must."""
    following = in_suit(step.hands[0], suit_of(lowest(step.lead)))
    for suit in range(4):
        his, least, most = in_suit(following or step.hands[0], suit), 0, 0
        for seat in range(1, 4):
            if is_to_play(step, seat):
                lows = in_suit(step.hands[seat], suit)
                least, most = least | lows & -lows, most | in_suit(step.tops[seat], suit)
        contenders = his & ~step.beaten if following or not step.lead else 0
        winners, losers = _over(contenders, most), his & ~_over(contenders, least)
        masters, worth_trying = _masters(step, suit), 0
        for cards in (his, his & ~masters, his & ~winners, losers):
            worth_trying |= 1 << highest(cards) if cards else 0
        while worth_trying:
            card = highest(worth_trying)
            worth_trying ^= 1 << card
            promise = _WINS * (winners >> card & 1) + _LOSES * (losers >> card & 1)
            promise += _WASTES_A_MASTER * ((masters & ~winners) >> card & 1)
            _offer_in_order(step, 1 << card, 0, promise + rank_of(card))


@compiled
def _list_finishes(step: Step) -> None:
    """The other defenders leave the trick to the declarer, or one of them overtakes his card."""
    suit = suit_of(lowest(step.lead))
    his = in_suit(step.trick ^ step.lead or step.lead, suit) & ~step.beaten
    claiming, leaving, can_leave = CLAIMED, 0, his != 0
    for seat in range(1, 4):
        cards = in_suit(step.hands[seat], suit)
        if cards and is_to_play(step, seat):
            under = cards & his - 1
            can_leave = can_leave and under != 0
            claiming |= 1 << highest(cards)
            leaving |= 1 << highest(under | 1)
    if can_leave:
        offer(step, leaving, 0)
    if not his:
        offer(step, claiming, 0)
    for seat in range(1, 4):
        over = _over(in_suit(step.tops[seat], suit), his)
        if his and over and is_to_play(step, seat):
            offer(step, claiming, over & -over)
    add_discards(step)
