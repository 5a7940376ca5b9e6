"""The play of a finished deal as the solver sees it, with all four hands open."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from whist.game.auction import Phase
from whist.game.cards import Card
from whist.game.deal import Deal
from whist.solver.deals import NodeBudgetError, solve
from whist.solver.search import thread_workspace
from whist.solver.values import cards_made

# For one position. Telling made from failed is far cheaper than counting, and takes over from it.
NODES_TO_COUNT = 10_000_000
NODES_TO_TELL = 40_000_000


class Ending(NamedTuple):
    """The result under best play, and the declarers' tricks in all, if they were counted."""

    made: bool
    tricks: int | None = None


@dataclass(frozen=True)
class SolvedCard:
    """How the deal would end after the card played, and after the `better` cards, if any."""

    ending: Ending
    best_ending: Ending
    better: tuple[Card, ...]


def solve_cards(positions: Sequence[Deal], is_wanted: Callable[[], bool]) -> dict[int, SolvedCard]:
    """By place in the deal's actions, from the last card back while the solver's budget lasts.

    `positions` are the deal before each action and at its end. It must have two sides.
    """
    actions, contract, solved = positions[-1].actions, positions[-1].contract, {}
    is_counting = not (contract and contract.is_exact)  # There, a miss costs the same however wide.
    for deal in reversed(positions[:-1]):
        if deal.phase is not Phase.PLAY or not is_wanted():
            break
        counted = _counted(deal) if is_counting else {}
        is_counting = bool(counted)
        if not (endings := counted or _made_or_failed(deal)):
            break
        played = actions[place := len(deal.actions)]
        assert isinstance(played, Card)
        solved[place] = _judged(deal, played, endings)
    return dict(sorted(solved.items()))


def _judged(deal: Deal, played: Card, endings: dict[Card, Ending]) -> SolvedCard:
    contract = deal.contract
    assert contract is not None

    def worth(card: Card) -> tuple[bool, int]:
        made, tricks = endings[card]
        return made, tricks or 0

    # Before a Trou's lead, the contract does not yet name the partner who makes it.
    declares = deal.to_act in contract.declarers or contract.target is None
    best = (max if declares else min)(played, *endings, key=worth)
    better = [card for card in endings if worth(card) == worth(best) != worth(played)]
    return SolvedCard(endings[played], endings[best], tuple(better))


def _counted(deal: Deal) -> dict[Card, Ending]:
    try:
        values = solve(deal, node_budget=NODES_TO_COUNT)
    except NodeBudgetError:
        return {}
    return {card: Ending(value.made, value.tricks) for card, value in values.items()}


def _made_or_failed(deal: Deal) -> dict[Card, Ending]:
    made = np.empty(64, np.int64)
    if not cards_made(thread_workspace(), deal.table, deal.hand_bits, NODES_TO_TELL, made):
        return {}
    return {card: Ending(bool(made[card])) for card in deal.hand(deal.to_act) if card in deal.legal}
