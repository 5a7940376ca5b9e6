"""Try actions on layouts. The policy then plays on for every seat, seeing only that seat's hand."""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from whist.bots.endings import Payoffs, each_once, payoff
from whist.bots.heuristic.auction_map import AuctionMap, auction_map
from whist.bots.learned.playouts import outcome_at, play_out
from whist.bots.learned.policy import Policies
from whist.bots.learned.position import copies
from whist.bots.learned.recall import NUMBERS, recall
from whist.game.calls import Action
from whist.game.knowledge import DISCARDS
from whist.game.sampling import Layouts
from whist.game.view import View


def try_actions(
    view: View, policies: Policies, actions: Sequence[Action], layouts: Layouts
) -> Payoffs:
    """What the seat to act earns: by action, then by layout, its points and its share of a win."""
    auctions, positions = auction_map(view.rules), copies(recall(view), len(layouts))
    positions["place"] = auctions.place_of(view.auction, view.dealer)
    positions["hands"], positions["discards"] = layouts[:, :DISCARDS], layouts[:, DISCARDS:]
    rows = np.tile(np.arange(len(layouts)), len(actions))
    numbers = np.repeat([NUMBERS[action] for action in actions], len(layouts))
    results = play_out(auctions, policies, positions, rows, numbers)
    return each_once(partial(_payoff, auctions, view.seat), results.reshape(len(actions), -1))


@lru_cache(maxsize=1 << 16)
def _payoff(auctions: AuctionMap, seat: int, result: int) -> tuple[float, float]:
    return payoff(outcome_at(auctions, result), seat)
