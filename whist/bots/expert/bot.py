"""The expert as a bot."""

from whist.bots.base import require_turn
from whist.bots.expert.search import Estimate, rank_actions
from whist.bots.expert.weighting import likely_layouts
from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.calls import Action
from whist.game.view import View
from whist.kernel.chance import draw

MOST_EFFORT = 100_000
CALL_FACTOR = 2  # A call comes seldom and settles much, so it gets more layouts than a card.


class ExpertBot:
    """Deals out the cards it cannot see in `effort` likely ways, and tries each action on them all.

    It goes by the view alone and keeps nothing between decisions, so the same view always gets the
    same answer, and threads can share one bot. Its time grows in step with `effort`.
    """

    def __init__(self, *, effort: int = 256) -> None:
        if not 1 <= effort <= MOST_EFFORT or effort != int(effort):
            raise WhistError(f"effort is a whole number from 1 to {MOST_EFFORT}, not {effort}")
        self.effort = int(effort)

    def choose(self, view: View) -> Action:
        """The first action of `estimates`."""
        require_turn(view)
        return view.legal[0] if len(view.legal) == 1 else next(iter(self.estimates(view)))

    def estimates(self, view: View) -> dict[Action, Estimate]:
        """What each legal action should bring, best first by points and wins together."""
        if not view.legal:
            return {}
        number = self.effort * (1 if view.phase is Phase.PLAY else CALL_FACTOR)
        return rank_actions(view, likely_layouts(view, number, draw(view.seed, view.turn)))
