"""How well a hand explains what its holder has called and played.

A player may be much like the policy, or be worse or just different. Both readings are kept for
each seat, so one odd card makes its other actions count for less, and no action rules a hand out.
This follows Rebstock and others, "Policy Based Inference in Trick-Taking Card Games" (2019).
"""

from typing import NamedTuple

import numpy as np

from whist.bots.heuristic.appraisal import tricks_alone
from whist.bots.heuristic.auction_map import AuctionMap
from whist.bots.heuristic.bidding import TRICKS_FOR_ABONDANCE
from whist.bots.learned.network import POINT
from whist.bots.learned.playouts import Integers, dealt_positions, exploring
from whist.bots.learned.policy import Policy, Scores, candidates, stand_in, weigh
from whist.bots.learned.position import (
    POSITION,
    SUITS_NAMED,
    WORDS,
    Places,
    Position,
    Positions,
    Word,
    advance,
)
from whist.bots.learned.recall import NUMBERS
from whist.game.cards import bits_of
from whist.game.knowledge import DISCARDS, Knowledge, Layout
from whist.game.tricks import NO_SUIT, legal_cards
from whist.game.view import View
from whist.kernel.bitboard import count, in_suit, lowest, suit_of
from whist.kernel.jit import compiled, inlined


class Style(NamedTuple):
    """An action `call_gap` or `card_gap` points under the best is 0.4 times as likely."""

    share: float  # Of players.
    call_gap: float
    card_gap: float
    any_equal: float  # How often it takes any one of equal cards, and not the lowest.
    oddity: float  # How often it takes any legal card, or dares a call that the policy rules out.


CLOSE, LOOSE = Style(0.7, 1.0, 0.3, 0.04, 0.01), Style(0.3, 2.5, 1.0, 0.8, 0.15)

FADE_A_TRICK = 3.0

_SPECIAL_CALLS = bits_of(np.flatnonzero(WORDS > Word.FOLD).tolist())


class Evidence(NamedTuple):
    """Each action so far, and the position in which it was taken."""

    positions: Positions
    actions: Integers


def gather_evidence(view: View, auctions: AuctionMap, known: Knowledge, layout: Layout) -> Evidence:
    """Replay the deal. All but the hands is public, so any possible `layout` will do for that."""
    calls, cards = ([NUMBERS[action] for _, action in each] for each in (view.calls, view.plays))
    discards = [0] * 4 * bool(layout[DISCARDS:].all())  # Each layout has its own.
    actions = np.array(calls + discards + cards, np.int64)
    dealt = layout[:4] | layout[DISCARDS:] | known["played"]
    evidence = Evidence(np.empty(len(actions), POSITION), actions)
    exploring(
        auctions, _replay, dealt_positions(auctions, dealt[None], view.dealer), layout, *evidence
    )
    return evidence


@compiled
def _replay(
    places: Places,
    scratch: Positions,
    first: int,
    start: Positions,
    layout: Layout,
    positions: Positions,
    actions: Integers,
) -> int:
    scratch[0] = start[0]
    for turn in range(len(actions)):
        position = positions[turn] = scratch[0]
        action = lowest(layout[DISCARDS + position.seat]) if position.to_discard else actions[turn]
        if not advance(places, position, action):
            return 0
    return -1


@compiled
def likelihood(
    policy: Policy,
    evidence: Evidence,
    seat: int,
    dealt: int,
    discard: int,
    cutoff: float,
    scores: Scores,
) -> float:
    """The chance that a seat would have acted as it did, had it been dealt these cards.

    It gives up, and returns 0, as soon as the chance is known to be under `cutoff`.
    """
    close, loose = CLOSE.share, LOOSE.share
    for turn in range(len(evidence.actions)):
        position, action = evidence.positions[turn], evidence.actions[turn]
        if position.seat != seat:
            continue
        position.discards[seat] = 0 if position.legal_calls or position.to_discard else discard
        position.hands[seat] = dealt & ~position.played[seat] & ~position.discards[seat]
        if position.legal_calls:
            if_close, if_loose = _call_chances(policy, position, action, scores)
        else:
            card = lowest(discard) if position.to_discard else action
            if_close, if_loose = _card_chances(policy, position, card, scores)
        close, loose = close * if_close, loose * if_loose
        if close + loose < cutoff:
            return 0.0
    return close + loose


@inlined
def _call_chances(
    policy: Policy, position: Position, call: int, scores: Scores
) -> tuple[float, float]:
    if WORDS[call] >= Word.MOST:
        chance = _fit_for_most_tricks(position.hands[position.seat], call)
        return chance, chance
    considered = candidates(position)
    calls = considered & ~_SPECIAL_CALLS | 1 << call  # Passing those over says little.
    best, is_odd = weigh(policy, position, calls, scores), not considered >> call & 1
    close = _chance(scores, calls, best, call, CLOSE.call_gap)
    loose = _chance(scores, calls, best, call, LOOSE.call_gap)
    return (close * CLOSE.oddity, loose * LOOSE.oddity) if is_odd else (close, loose)


@inlined
def _fit_for_most_tricks(hand: int, call: int) -> float:
    """By counting tricks, for an Abondance or a Solo Chelem.

    Nearly all hands fail these alike, so the policy's scores would give a chain no slope to climb.
    """
    tricks = 0.0
    for suit in range(4):
        if SUITS_NAMED[call] in (suit, NO_SUIT):
            tricks = max(tricks, tricks_alone(hand, suit))
    wanted = 13.0 if WORDS[call] == Word.ALL else TRICKS_FOR_ABONDANCE
    return _odds(FADE_A_TRICK * max(wanted - tricks, 0.0))


@inlined
def _card_chances(
    policy: Policy, position: Position, card: int, scores: Scores
) -> tuple[float, float]:
    hand = position.hands[position.seat]
    legal = hand if position.to_discard else legal_cards(position.table, hand)
    cards = candidates(position)
    best, base = weigh(policy, position, cards, scores), stand_in(position, card)
    equals, same_suit = 0, in_suit(legal, suit_of(card))
    while same_suit:
        equals += stand_in(position, lowest(same_suit)) == base
        same_suit &= same_suit - 1
    close = loose = 0.0
    if cards >> base & 1:
        close = _chance(scores, cards, best, base, CLOSE.card_gap)
        loose = _chance(scores, cards, best, base, LOOSE.card_gap)
    return (
        _with_habits(CLOSE, close, card == base, equals, count(legal)),
        _with_habits(LOOSE, loose, card == base, equals, count(legal)),
    )


@inlined
def _with_habits(style: Style, chance: float, is_lowest: bool, equals: int, legal: int) -> float:
    among_equals = (1 - style.any_equal) * is_lowest + style.any_equal / equals
    return (1 - style.oddity) * chance * among_equals + style.oddity / legal


@inlined
def _chance(scores: Scores, actions: int, best: int, taken: int, gap: float) -> float:
    """A softmax over a set of actions."""
    total = own = 0.0
    while actions:
        odds = _odds((scores[best] - scores[lowest(actions)]) / (gap * POINT))
        total += odds
        own += odds * (lowest(actions) == taken)
        actions &= actions - 1
    return own / total


@inlined
def _odds(shortfall: float) -> float:
    """Like `exp(-shortfall)`, whose last digit varies by system, but with a heavier tail."""
    odds = 1 / (1 + shortfall / 16)
    for _ in range(4):
        odds *= odds
    return odds
