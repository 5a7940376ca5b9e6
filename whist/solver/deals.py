"""The solver for a `Deal`, as Python calls it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.cards import Card, cards_in
from whist.game.deal import Deal, require_deal
from whist.game.tricks import EXACTLY, Hands, Table, is_made, legal_cards, play_card
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, card_values, cards_made, has_two_sides


class NodeBudgetError(WhistError):
    """The solver tried as many cards as it was allowed, and had not finished.

    >>> import whist
    >>> piccolo = whist.Contract("piccolo", (whist.Seat.NORTH,))
    >>> hands = "N:A2... K3... Q4... J5..."
    >>> whist.solve_ending(hands, piccolo, node_budget=1)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    whist.solver.deals.NodeBudgetError: the ending was not solved within ...
    """


@dataclass(frozen=True, slots=True)
class CardValue:
    """How a deal ends under best play: the declarers' `tricks` in all, and whether it is `made`.

    >>> import whist
    >>> piccolo = whist.Contract("piccolo", (whist.Seat.NORTH,))
    >>> whist.solve_ending("N:A... K... Q... J...", piccolo)
    {<Card AS>: CardValue(tricks=1, made=True)}
    """

    tricks: int
    made: bool


def solve(deal: Deal, *, node_budget: int | None = None) -> dict[Card, CardValue]:
    """The value of each legal card, if everyone sees all four hands and plays perfectly.

    Declarers want as many tricks as they can get, or in a misère, Piccolo or Picolissimo a total
    as near the target as they can get, one short being better than one over. Defenders want the
    opposite.

    Args:
        deal: A deal in which a card is to be played. For a view, solve some of `view.sample`.
        node_budget: The most cards that the search may try. It stops at the same point on every
            machine.

    Raises:
        NodeBudgetError: If the budget runs out.
        WhistError: If no card is to be played, or in a Chasse or two misères at once.

    >>> import whist
    >>> deal, bot = whist.Deal.shuffled(seed=7), whist.load_bot("heuristic")
    >>> while len(deal.plays) < 44:
    ...     deal.apply(bot.choose(deal.view(deal.to_act)))
    >>> {str(card): value.tricks for card, value in solve(deal).items()}
    {'TD': 9, '8H': 9}
    """
    _require_solvable(deal)
    return solve_table(deal.table, deal.hand_bits, node_budget, _this_trick(deal))


def solve_made(deal: Deal, *, node_budget: int | None = None) -> dict[Card, bool]:
    """For each legal card, whether the contract is then made under best play.

    It is the `made` of `solve`, with the same arguments and errors. Not counting the tricks makes
    it many times as fast, above all on a whole misère, Piccolo or Picolissimo.

    >>> import whist
    >>> hands = "W:8753.32.QT542.A4 KT6.T74.AK8.Q965 AQ2.J965.3.KT872 J94.AKQ8.J976.J3"
    >>> deal = whist.parse_deal(f"{hands} pass pass pass piccolo 6S")
    >>> {str(card): made for card, made in solve_made(deal).items()}
    {'2S': True, 'QS': False, 'AS': False}
    """
    _require_solvable(deal)
    made = _search(cards_made, deal.table, deal.hand_bits, node_budget, _this_trick(deal))
    return {card: bool(value) for card, value in made.items()}


def solve_table(
    table: Table, hands: Hands, node_budget: int | None, name: str
) -> dict[Card, CardValue]:
    totals = _search(card_values, table, hands, node_budget, name)
    return {card: _value(table.copy(), hands.copy(), card, total) for card, total in totals.items()}


def require_two_sides(table: Table, contract: str) -> None:
    if not has_two_sides(table):
        raise WhistError(
            f"{contract} cannot be solved: a Chasse, or two misères at once, has no two sides"
        )


def _require_solvable(deal: Deal) -> None:
    require_deal(deal)
    if deal.phase is not Phase.PLAY:
        why = "is over" if deal.is_over else "has not reached the play"
        raise WhistError(f"this deal {why}: solve it at a point where a card is to be played")
    require_two_sides(deal.table, str(deal.contract))


def _this_trick(deal: Deal) -> str:
    return f"trick {len(deal.plays) // 4 + 1}"


def _search(
    solver: Callable[..., bool], table: Table, hands: Hands, node_budget: int | None, name: str
) -> dict[Card, int]:
    if node_budget is not None and node_budget < 1:
        raise WhistError(f"node_budget is {node_budget}: give 1 or more, or None for no limit")
    budget, answers = int(min(node_budget or NO_BUDGET, NO_BUDGET)), np.empty(64, np.int64)
    if not solver(thread_workspace(), table, hands, budget, answers):
        raise NodeBudgetError(
            f"{name} was not solved within {budget:,} nodes: "
            "raise node_budget, or solve later in the deal"
        )
    return {card: int(answers[card]) for card in cards_in(legal_cards(table, hands[table["turn"]]))}


def _value(table: Table, hands: Hands, card: Card, tricks: int) -> CardValue:
    play_card(table, hands, int(card))  # A Trou's lead sets its target.
    return CardValue(tricks, bool(is_made(table["goal"] == EXACTLY, tricks, table["target"])))
