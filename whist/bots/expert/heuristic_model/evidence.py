"""How well a hand explains what its holder has called and played.

The model of the other players is the heuristic, with room for error. No action rules a hand out,
since people and other bots do things that the heuristic never would.
"""

from math import exp
from typing import Any, TypeAlias

import numpy as np

from whist.bots.heuristic.appraisal import exact_risk, most_dangerous, tricks_alone
from whist.bots.heuristic.bidding import (
    ABONDANCE,
    CALLS,
    EXACT_CALLS,
    SOLO_CHELEM,
    TRICKS_FOR_ABONDANCE,
    choose_call,
    situation,
)
from whist.bots.heuristic.playout import choose_card
from whist.game.calls import SPECIALS
from whist.game.cards import bits_of
from whist.game.knowledge import DISCARDS, Knowledge, Layout
from whist.game.opening import announce, open_table
from whist.game.tricks import TABLE, Hands, Table, legal_cards, play_card
from whist.game.view import View
from whist.kernel.bitboard import DECK, count, lowest
from whist.kernel.jit import compiled

# By how many tricks a caller may have misjudged the hand, and how likely that is beside no error.
MISJUDGEMENTS = ((0.6, 0.3), (1.2, 0.1), (2.4, 0.025))
WILD_CALL = 0.005
# Few hands fit a special call, so its likelihood fades smoothly, which leads the sampler to them.
FADE_WITH_RISK = 4.0
FADE_A_TRICK = 2.0
# The odds on a card picked blindly, against the heuristic's card.
BLIND_CARD = 0.5

_SPECIAL_CALLS = bits_of(map(CALLS.index, SPECIALS))
_CALL = np.dtype([(name, np.int64) for name in ("legal", "suit", "bid", "in_team", "made")])
# One for each seat.
EVIDENCE = np.dtype(
    [
        ("is_eldest", np.bool_),
        ("call_count", np.int64),
        ("calls", _CALL, 16),
        ("card_count", np.int64),
        ("cards", np.int64, 13),
        ("tables", TABLE, 13),  # As each card was about to be played.
    ],
    align=True,
)
Evidence: TypeAlias = Any


def gather_evidence(view: View, known: Knowledge, layout: Layout) -> Evidence:
    """Replay the deal. What is noted is public, so any possible `layout` will do for that."""
    evidence = np.zeros(4, EVIDENCE)
    evidence["is_eldest"][view.dealer.left] = True
    dealt = (layout[:4] | layout[DISCARDS:] | known["played"]).tolist()
    auction, calls, counts = announce(dealt, view.dealer), evidence["calls"], evidence["call_count"]
    for seat, call in view.calls:
        legal, *side = situation(auction)
        legal &= ~_SPECIAL_CALLS  # Slow to weigh, and passing them over says little.
        calls[seat, counts[seat]] = (legal, *side, CALLS.index(call))
        counts[seat] += 1
        auction = auction.after(call)
    if view.plays:
        assert auction.contract is not None
        table = open_table(auction.contract, dealt, view.dealer, view.rules)
        cards = np.array([card for _, card in view.plays], np.int64)
        _note_cards(evidence, table, layout[:4] | known["played"], cards)
    return evidence


@compiled
def _note_cards(evidence: Evidence, table: Table, hands: Hands, cards: Hands) -> None:
    for card in cards:
        noted = evidence[table.turn]
        noted.cards[noted.card_count] = card
        noted.tables[noted.card_count] = table
        noted.card_count += 1
        play_card(table, hands, card)


@compiled
def likelihood(noted: Evidence, hand: int, discard: int, cutoff: float) -> float:
    """How well being dealt `hand` would explain a seat's actions, from 0 to 1.

    It gives up, and returns 0, as soon as the result is known to be under `cutoff`.
    """
    chance = 1.0
    if discard and lowest(discard) != most_dangerous(hand, DECK & ~hand):
        chance *= BLIND_CARD / 13
    held = hand ^ discard
    for index in range(noted.card_count):
        table, card = noted.tables[index], noted.cards[index]
        blind = BLIND_CARD / count(legal_cards(table, held))
        chance *= ((card == choose_card(table, held, 0.0, index)) + blind) / (1 + BLIND_CARD)
        held ^= 1 << card
        if chance < cutoff:
            return 0.0
    for index in range(noted.call_count):
        chance *= _call_likelihood(noted.calls[index], hand, noted.is_eldest, cutoff / chance)
        if chance < cutoff:
            return 0.0
    return chance


@compiled
def _call_likelihood(call: Any, hand: int, is_eldest: bool, cutoff: float) -> float:
    if _SPECIAL_CALLS >> call.made & 1:
        return _special_likelihood(call.made, hand)
    legal, suit, bid, in_team = call.legal, call.suit, call.bid, call.in_team != 0
    if choose_call(legal, suit, bid, in_team, hand, is_eldest, 0.0) == call.made:
        return 1.0
    for tricks, chance in MISJUDGEMENTS:
        if chance < cutoff:
            break
        for error in (tricks, -tricks):
            if choose_call(legal, suit, bid, in_team, hand, is_eldest, error) == call.made:
                return chance
    return WILD_CALL


@compiled
def _special_likelihood(made: int, hand: int) -> float:
    for call, target, discards, limit in EXACT_CALLS:
        if call == made:
            return exp(-FADE_WITH_RISK * max(exact_risk(hand, target, discards) - limit, 0.0))
    tricks = 0.0
    for suit in range(4):
        if made in (ABONDANCE + suit, SOLO_CHELEM):
            tricks = max(tricks, tricks_alone(hand, suit))
    wanted = 13.0 if made == SOLO_CHELEM else TRICKS_FOR_ABONDANCE
    return exp(-FADE_A_TRICK * max(wanted - tricks, 0.0))
