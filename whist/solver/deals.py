"""The solver for a `Deal`, as Python calls it."""

from dataclasses import dataclass

import numpy as np

from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.cards import Card, cards_in
from whist.game.deal import Deal
from whist.game.tricks import EXACTLY, is_made, legal_cards, play_card
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, card_values, has_two_sides


class NodeBudgetError(WhistError):
    """The solver tried as many cards as it was allowed, and had not finished."""


@dataclass(frozen=True, slots=True)
class CardValue:
    """How a deal ends under best play: the declarers' `tricks` in all, and whether it is `made`."""

    tricks: int
    made: bool


def solve(deal: Deal, *, node_budget: int | None = None) -> dict[Card, CardValue]:
    """The value of each legal card, if everyone sees all four hands and plays perfectly.

    Declarers want as many tricks as they can get, or in a misère, Piccolo or Picolissimo a total
    as near the target as they can get, one short being better than one over. Defenders want the
    opposite. A search that would try more than `node_budget` cards raises `NodeBudgetError`.
    """
    if deal.phase is not Phase.PLAY:
        why = "is over" if deal.is_over else "has not reached the play"
        raise WhistError(f"this deal {why}: solve it at a point where a card is to be played")
    if not has_two_sides(deal.table):
        raise WhistError(
            f"{deal.contract} cannot be solved: a Chasse, or two misères at once, has no two sides"
        )
    if node_budget is not None and node_budget < 1:
        raise WhistError(f"node_budget is {node_budget}: give 1 or more, or None for no limit")

    budget = int(min(node_budget or NO_BUDGET, NO_BUDGET))
    totals = np.empty(64, np.int64)
    if not card_values(thread_workspace(), deal.table, deal.hand_bits, budget, totals):
        raise NodeBudgetError(
            f"trick {len(deal.plays) // 4 + 1} was not solved within {budget:,} nodes: "
            "raise node_budget, or solve later in the deal"
        )
    cards = cards_in(legal_cards(deal.table, deal.hand_bits[deal.to_act]))
    return {card: _value(deal, card, int(totals[card])) for card in cards}


def _value(deal: Deal, card: Card, tricks: int) -> CardValue:
    table = deal.table.copy()
    play_card(table, deal.hand_bits.copy(), int(card))  # A Trou's lead sets its target.
    return CardValue(tricks, is_made(table["goal"] == EXACTLY, tricks, table["target"]))
