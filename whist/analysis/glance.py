"""What can be said of a choice at once, without playing anything out."""

from typing import NamedTuple

import numpy as np

from whist.analysis.playouts import is_decided
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.learned.network import POINT
from whist.bots.learned.policy import Policies, Scores, candidates, stand_in, weigh
from whist.bots.learned.position import Positions
from whist.bots.learned.recall import NUMBERS, action_at, recall
from whist.bots.learned.weights import read_policy
from whist.game.calls import Action
from whist.game.view import View
from whist.kernel.jit import compiled

REFERENCE = HeuristicBot()
# In the network's points. Its small preferences are mostly taste, and a few disasters say less
# about a player than many slips. So a hunch counts only the stretch between.
_TASTE, _DISASTER, _POINTS_A_WIN = 1, 7, 21
_DECIDED = -1


class Glance(NamedTuple):
    """The choices of the `reference` and of the learned network, whose `favourite` it is.

    `hunch` is the network's guess at the wins that the action gains on the first, and `regret` at
    those that it loses on the second. A hunch is never above 0, since the network overrates its own
    habits. A card that must fare as the reference's does not differ from it.
    """

    reference: Action
    favourite: Action
    differs: bool
    hunch: float
    regret: float


def glance_at(view: View, action: Action) -> Glance | None:
    """`None` once the winners are known."""
    reference, scores = REFERENCE.choose(view), np.empty(64, np.int64)
    numbers = NUMBERS[action], NUMBERS[reference]
    taken, usual, best = _score(read_policy(), recall(view), *numbers, scores)
    if best == _DECIDED:
        return None
    loss, regret = ((scores[[usual, best]] - scores[taken]) / POINT).tolist()
    hunch = (_TASTE - max(_TASTE, min(loss, _DISASTER))) / _POINTS_A_WIN
    return Glance(reference, action_at(view, best), taken != usual, hunch, regret / _POINTS_A_WIN)


@compiled
def _score(
    policies: Policies, positions: Positions, taken: int, usual: int, scores: Scores
) -> tuple[int, int, int]:
    """Fill in the scores. Returns what stands in for the two actions, and then the best."""
    position = positions[0]
    if is_decided(position):
        return taken, usual, _DECIDED
    if not position.legal_calls:
        taken, usual = stand_in(position, taken), stand_in(position, usual)
    actions = candidates(position) | 1 << taken | 1 << usual
    return taken, usual, weigh(policies[0], position, actions, scores)
