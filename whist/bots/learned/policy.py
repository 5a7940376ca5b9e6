"""The networks together as a policy: which actions it considers, and how it scores them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.bots.learned.call_inputs import auction_rows, call_rows
from whist.bots.learned.card_inputs import Outlook, card_rows, outlook_of, suit_rows, table_rows
from whist.bots.learned.network import NETWORK, add_rows, score_of, sum_rows
from whist.bots.learned.position import SUITS_NAMED, Position
from whist.game.cards import bits_of
from whist.game.tricks import AT_LEAST, AVOID_QUEENS, beats, legal_cards, trou_key
from whist.kernel.bitboard import DECK, QUEENS, below, count, highest, in_suit, lowest, suit_of
from whist.kernel.jit import compiled, inlined

NETWORKS = (
    "calls",
    *(f"{aim} {turn}" for aim in ("taking", "ducking", "trapping") for turn in ("lead", "follow")),
)
FOR_CALLS = 0
_NAMING = tuple(bits_of(np.flatnonzero(suit == SUITS_NAMED).tolist()) for suit in range(4))

POLICY = np.dtype([("networks", NETWORK, len(NETWORKS))], align=True)
Policy: TypeAlias = Any  # One record of dtype POLICY.
Policies: TypeAlias = NDArray[np.void]  # A position says which of them plays each seat.
Scores: TypeAlias = NDArray[np.int64]  # 64 of them, by action. Only their differences count.


@compiled
def stand_in(position: Position, card: int) -> int:
    """The lowest own card that must fare the same as this one: no card in play parts the two."""
    table, hand = position.table, position.hands[position.seat]
    live = DECK & ~table.played | table.trick
    singular = QUEENS if table.goal == AVOID_QUEENS else 0  # These count for more than their rank.
    if table.trou_target:
        singular = 1 << trou_key(table, hand)
    while below(live, card) and not (singular | table.forced) >> card & 1:
        under = highest(below(live, card))
        if not (hand & ~singular) >> under & 1:
            break
        card = under
    return card


@compiled
def candidates(position: Position) -> int:
    """The actions worth scoring, as a set.

    It leaves out what a person would not think of: naming a suit with one card of it or none, any
    but the lowest of equal cards and, where tricks are wanted, of a suit's losing cards.
    """
    table, hand = position.table, position.hands[position.seat]
    if position.legal_calls:
        calls = position.legal_calls
        for suit in range(4):
            calls &= ~(_NAMING[suit] * (count(in_suit(hand, suit)) < 2))
        return int(calls)
    cards, kept = hand if position.to_discard else legal_cards(table, hand), 0
    while cards:
        card = stand_in(position, highest(cards))
        if table.goal == AT_LEAST and table.trick and not beats(card, table.best_card, table.trump):
            card = lowest(in_suit(cards, suit_of(card)))
        kept |= 1 << card
        cards &= (1 << card) - 1
    return kept


@inlined
def network_for(position: Position, outlook: Outlook) -> int:
    """The place in `NETWORKS` of the one that scores this seat's cards."""
    return 1 + 2 * outlook.aim + int(position.table.trick != 0)


@compiled
def weigh(policy: Policy, position: Position, actions: int, scores: Scores) -> int:
    """Fill in the score of each of a set of actions, and return the best."""
    if count(actions) == 1:
        scores[lowest(actions)] = 0
    elif position.legal_calls:
        _weigh_calls(policy, position, actions, scores)
    else:
        _weigh_cards(policy, position, actions, scores)
    best = lowest(actions)
    while actions:
        if scores[lowest(actions)] > scores[best]:
            best = lowest(actions)
        actions &= actions - 1
    return best


@compiled
def _weigh_calls(policy: Policy, position: Position, calls: int, scores: Scores) -> None:
    network = policy.networks[FOR_CALLS]
    shared = sum_rows(network, auction_rows(position))
    while calls:
        call = lowest(calls)
        scores[call] = score_of(network, add_rows(network, call_rows(position, call), shared))
        calls &= calls - 1


@compiled
def _weigh_cards(policy: Policy, position: Position, cards: int, scores: Scores) -> None:
    outlook = outlook_of(position)
    network = policy.networks[network_for(position, outlook)]
    shared = sum_rows(network, table_rows(position, outlook))
    while cards:
        suit = suit_of(lowest(cards))
        for_suit = add_rows(network, suit_rows(position, outlook, suit), shared)
        while in_suit(cards, suit):
            card = lowest(cards)
            total = add_rows(network, card_rows(position, outlook, card), for_suit)
            scores[card] = score_of(network, total)
            cards &= cards - 1
