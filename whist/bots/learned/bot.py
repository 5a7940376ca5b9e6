"""The learned policy as a bot."""

import numpy as np

from whist.bots.base import require_turn
from whist.bots.learned.network import POINT
from whist.bots.learned.recall import action_at, recall
from whist.bots.learned.slips import choose
from whist.bots.learned.weights import read_policy
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.view import View
from whist.kernel.interpreting import compiled_when_busy

MOST_BLUR = 100

# A person's first auction need not wait for the compiler.
_choose_call = compiled_when_busy(choose)


class LearnedBot:
    """Takes the action that its networks score highest, with no search.

    `weights` is a file from `whist train`, in place of those that come with the package. With a
    `blur` it makes mistakes: it may take an action that it scores up to that many points lower.
    """

    def __init__(self, *, weights: str | None = None, blur: float = 0.0) -> None:
        if not 0 <= blur <= MOST_BLUR:
            raise WhistError(f"blur is a number of points from 0 to {MOST_BLUR}, not {blur}")
        self.policies = read_policy(weights)
        self.blur = round(blur * POINT)

    def choose(self, view: View) -> Action:
        require_turn(view)
        if len(view.legal) == 1:
            return view.legal[0]
        decide, scores = choose if view.table_bytes else _choose_call, np.empty(64, np.int64)
        number = decide(self.policies, recall(view), self.blur, view.seed, view.turn, scores)
        return action_at(view, number)
