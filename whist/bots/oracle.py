"""A yardstick: the search of `expert:model=heuristic`, on the real cards."""

import numpy as np

from whist.bots.base import AllSeeing
from whist.bots.expert.heuristic_model.search import rank_actions
from whist.game.calls import Action
from whist.game.deal import Deal


class Oracle(AllSeeing):
    """Cheats by looking at all four hands. It is there to be measured against, not played with."""

    def choose_seeing_all_hands(self, deal: Deal) -> Action:
        if len(deal.legal) == 1:
            return deal.legal[0]
        hands = np.tile(deal.hand_bits, (2, 1))  # Once for a playout, and once for the solver.
        return next(iter(rank_actions(deal.view(deal.to_act), hands)))
