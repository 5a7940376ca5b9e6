"""A relaxed misère: a game that favours the defenders, and has far fewer lines than the real one.

Any defender may lead, and they may claim any trick in which one of them follows suit. A lower card
is then never worse for them, so they part with the highest card that will do, and their ranks
matter only against the declarer's. The declarer is given only a few likely cards to choose from.

The declarer sits in seat 0. A trick has up to three stages, and each option is a set of cards.
"""

from typing import Any, TypeAlias

import numpy as np

from whist.kernel.bitboard import below, count, highest, in_suit, lowest, suit_of
from whist.kernel.jit import compiled

DEFENDERS_LEAD, DECLARER_PLAYS, DEFENDERS_FINISH = range(3)
CLAIMED = 1 << 15  # No card's bit. It marks an option that keeps the trick from the declarer.
KEY_WORDS = 7  # For each defender's `hands`, then each one's `tops`, then the `need`.

STEP = np.dtype(
    [
        ("hands", np.int64, 4),
        ("tops", np.int64, 4),  # While `need` lasts, the defenders' other holdings.
        ("tricks_left", np.int64),
        ("need", np.int64),  # How many more tricks the declarer must take.
        ("allowance", np.int64),  # How many more tricks the declarer may take.
        ("stage", np.int64),
        ("lead", np.int64),  # The first card of the trick, as a set.
        ("trick", np.int64),
        ("beaten", np.int64),  # While `need` lasts, the declarer's cards under the lead.
        ("key", np.int64, KEY_WORDS),
        ("untried", np.int64),
        ("options", np.int64, 27),  # Tried from the last. Three discards give the most.
        ("spent", np.int64, 27),  # Its cards of `tops`, if not the lowest, and any `beaten`.
        ("promises", np.int64, 27),  # While `need` lasts, what the options are sorted by.
    ]
)
Step: TypeAlias = Any


@compiled
def take_next_option(step: Step, after: Step) -> None:
    step.untried -= 1
    cards, spent = step.options[step.untried], step.spent[step.untried]
    for seat in range(4):
        after.hands[seat] = step.hands[seat] & ~cards
    if step.stage == DEFENDERS_FINISH:
        taken = not cards & CLAIMED
        after.tricks_left, after.allowance = step.tricks_left - 1, step.allowance - taken
        after.stage = DECLARER_PLAYS if taken else DEFENDERS_LEAD
        after.need = max(step.need - taken, 0)
        after.lead = after.trick = after.beaten = 0
    else:
        after.tricks_left, after.allowance = step.tricks_left, step.allowance
        after.stage, after.need = step.stage + 1, step.need
        after.lead, after.trick = step.lead or cards, step.trick | cards
        after.beaten = step.beaten | spent & step.hands[0]
    if after.need:
        for seat in range(1, 4):
            tops = in_suit(step.tops[seat], suit_of(lowest(cards & step.hands[seat])))
            after.tops[seat] = step.tops[seat] ^ (spent & tops or tops & -tops)


@compiled
def exposed_suits(step: Step) -> int:
    """The declarer's cards in the suits where he is not sure to duck every lead.

    He is sure to if his lowest card is under the defenders' lowest, his second under their second,
    and so on for as many rounds as one of them can lead.
    """
    exposed = 0
    for suit in range(4):
        rounds = theirs = 0
        for seat in range(1, 4):
            rounds = max(rounds, count(in_suit(step.hands[seat], suit)))
            theirs |= in_suit(step.hands[seat], suit)
        his = in_suit(step.hands[0], suit)
        while rounds and his and lowest(his) < lowest(theirs):
            rounds, his, theirs = rounds - 1, his & his - 1, theirs & theirs - 1
        if rounds and his:
            exposed |= in_suit(step.hands[0], suit)
    return exposed


@compiled
def list_options(step: Step) -> None:
    step.untried = 0
    if step.stage == DEFENDERS_LEAD:
        _list_leads(step)
    elif step.stage == DECLARER_PLAYS:
        _list_declarers_cards(step)
    else:
        _list_finishes(step)


@compiled
def offer(step: Step, cards: int, spent: int) -> None:
    step.options[step.untried], step.spent[step.untried] = cards, spent
    step.untried += 1


@compiled
def _offer_highest_of_each_suit(step: Step, cards: int) -> None:
    while cards:
        card = highest(cards)
        offer(step, 1 << card, 0)
        cards ^= in_suit(cards, suit_of(card))


@compiled
def is_to_play(step: Step, seat: int) -> bool:
    return bool(count(step.hands[seat]) == step.tricks_left)


@compiled
def _list_leads(step: Step) -> None:
    """A suit is led by its last holder before the declarer, who would play first in any case."""
    exposed = exposed_suits(step)
    for promise in range(3):
        for suit in range(4):
            his = in_suit(step.hands[0], suit)
            if promise == (his != 0) + (his & exposed != 0):
                cards = in_suit(step.hands[3], suit) or in_suit(step.hands[2], suit)
                cards = cards or in_suit(step.hands[1], suit)
                while cards:  # The highest card in each gap between the declarer's.
                    offer(step, 1 << highest(cards), 0)
                    under = below(his, highest(cards))
                    cards = below(cards, highest(under)) if under else 0


@compiled
def _list_declarers_cards(step: Step) -> None:
    """The highest card of a suit, or better still the highest that is sure to lose."""
    cards = in_suit(step.hands[0], suit_of(lowest(step.lead)))
    losers = 0
    if cards or not step.lead:
        for suit in range(4):
            overtakers = in_suit(step.lead, suit)
            for seat in range(1, 4):
                theirs = in_suit(step.hands[seat], suit) if is_to_play(step, seat) else 0
                overtakers |= theirs & -theirs
            losers |= below(step.hands[0], highest(overtakers)) if overtakers else 0
    exposed = cards or exposed_suits(step)
    cards = cards or step.hands[0]
    for kind in (cards & ~losers, cards & losers):
        _offer_highest_of_each_suit(step, kind & ~exposed)
        _offer_highest_of_each_suit(step, kind & exposed)


@compiled
def _list_finishes(step: Step) -> None:
    """The other defenders claim the trick or leave it to the declarer, with any discards."""
    suit = suit_of(lowest(step.lead))
    his = step.trick ^ step.lead or step.lead
    can_claim, can_leave = his != step.lead, in_suit(his, suit) >= step.lead
    claiming, leaving = CLAIMED, 0
    for seat in range(1, 4):
        cards = in_suit(step.hands[seat], suit)
        if cards and is_to_play(step, seat):
            under = cards & his - 1
            can_claim, can_leave = True, can_leave and under != 0
            claiming |= 1 << highest(cards)
            leaving |= 1 << highest(under | 1)
    if can_claim:
        offer(step, claiming, 0)
    if can_leave:
        offer(step, leaving, 0)
    add_discards(step)


@compiled
def add_discards(step: Step) -> None:
    """Join each option with each suit that a defender who cannot follow might throw."""
    suit = suit_of(lowest(step.lead))
    for seat in range(1, 4):
        if is_to_play(step, seat) and not in_suit(step.hands[seat], suit):
            _multiply_by_discards(step, step.hands[seat])


@compiled
def _multiply_by_discards(step: Step, hand: int) -> None:
    so_far, first = step.untried, highest(hand)
    for suit in range(suit_of(first)):
        if in_suit(hand, suit):
            for index in range(so_far):
                cards = step.options[index] | 1 << highest(in_suit(hand, suit))
                offer(step, cards, step.spent[index])
    for index in range(so_far):
        step.options[index] |= 1 << first
