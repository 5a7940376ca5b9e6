"""The expert's advice. It is given the player's view, and so knows no more than the player."""

from collections.abc import Hashable
from dataclasses import dataclass

import whist
from whist.game.calls import Action
from whist.game.cards import Card, bits_of
from whist.game.contracts import Goal
from whist.game.tricks import trou_key
from whist.game.view import View
from whist.kernel.bitboard import DECK, QUEENS


@dataclass(frozen=True)
class Option:
    """One real choice. Its `equals` are other cards that would come to the very same."""

    action: Action
    equals: tuple[Action, ...]
    points: float
    win_chance: float


def options(view: View) -> list[Option]:
    """The player's real choices, from the expert's favourite down."""
    estimates = whist.ExpertBot().estimates(view)
    groups: dict[Hashable, list[Action]] = {}
    for action in estimates:
        groups.setdefault(likeness(action, view), []).append(action)
    return [
        Option(first, tuple(rest), estimates[first].points, estimates[first].win_chance)
        for first, *rest in groups.values()
    ]


def likeness(action: Action, view: View) -> Hashable:
    """What equal cards share: a suit, with no card between them that can still matter."""
    if not isinstance(action, Card) or view.contract is None:
        return action
    terms, card = view.contract.kind.terms, 1 << action
    gathered = [card for _, card in view.plays[: len(view.plays) - len(view.trick)]]
    gone = bits_of([*gathered, view.discard] if view.discard else gathered)
    rivals_below = DECK & ~view.hand_bits & ~gone & card - 1
    is_penalty = terms.goal is Goal.AVOID_QUEENS and card & QUEENS
    is_key = terms.aces and not view.plays and action == trou_key(view.table, view.hand_bits)
    return action.suit, rivals_below, bool(is_penalty or is_key)
