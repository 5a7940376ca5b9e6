"""The expert as a bot."""

from random import Random
from typing import Literal

from whist.bots.base import require_turn
from whist.bots.expert.estimate import Estimate
from whist.bots.expert.heuristic_model import search as yardstick
from whist.bots.expert.heuristic_model.weighting import likely_layouts
from whist.bots.expert.learned_model.layouts import LikelyLayouts
from whist.bots.expert.learned_model.search import Search
from whist.bots.learned.weights import read_policy
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.game.knowledge import Layout
from whist.game.supposing import sample_deal
from whist.game.view import View

MOST_EFFORT = 100_000


class ExpertBot:
    """A bot that searches: it deals out the cards it cannot see, and tries each action on them.

    It goes by the view alone and keeps nothing between decisions, so the same view always gets the
    same answer, and threads can share one bot.

    Args:
        effort: The most layouts of the unseen cards that it tries for a card, from 1 to 100,000.
            A call gets more. Its time grows in step.
        model: Who plays the layouts out, and whom it takes the other players to be like.
            `"heuristic"` is the expert of release 1.0.0, a yardstick that never changes.
        weights: A file from `whist train`, for the model `"learned"` to use in place of its own.

    Raises:
        WhistError: If an argument is out of range, or the weights cannot be read.

    >>> import whist
    >>> deal = whist.Deal("N:AKQJT98765432... .AKQJT98765432.. ..AKQJT98765432. ...AKQJT98765432")
    >>> ExpertBot(effort=16).choose(deal.view(deal.to_act))
    <Call.SOLO_CHELEM: 'solo-chelem'>
    """

    def __init__(
        self,
        *,
        effort: int = 256,
        model: Literal["learned", "heuristic"] = "learned",
        weights: str | None = None,
    ) -> None:
        if not 1 <= effort <= MOST_EFFORT or effort != int(effort):
            raise WhistError(f"effort is a whole number from 1 to {MOST_EFFORT}, not {effort}")
        if model not in ("learned", "heuristic"):
            raise WhistError(f"model is learned or heuristic, not {model!r}")
        if weights is not None and model != "learned":
            raise WhistError("weights are for the model learned, and the heuristic has none")
        self.effort = int(effort)
        self._policies = read_policy(weights) if model == "learned" else None

    def choose(self, view: View) -> Action:
        """The first action of `estimates`. Raises `WhistError` if it is not this seat's turn."""
        require_turn(view)
        if len(view.legal) == 1:
            return view.legal[0]
        # A subclass may have changed the estimates, and must then be played by them.
        if self._policies is None or type(self).estimates is not ExpertBot.estimates:
            return next(iter(self.estimates(view)))
        return Search(view, self._policies, self.effort).choice

    def estimates(self, view: View) -> dict[Action, Estimate]:
        """What each legal action should bring, best first, when a win counts as 12 points more.

        An action whose lead on the first is too slight to trust is given the same estimate. The
        result is empty if it is not this seat's turn.
        """
        if not view.legal:
            return {}
        if self._policies is None:
            return yardstick.estimates(view, self.effort)
        return Search(view, self._policies, self.effort).estimates()

    def sample(self, view: View, rng: Random) -> Deal:
        """Like `view.sample(rng)`, but it favours deals that explain the calls and cards so far.

        >>> import whist
        >>> deal = whist.Deal.shuffled(seed=1)
        >>> deal.apply("abondance:H")
        >>> view = deal.view(deal.to_act)
        >>> rng, expert = view.random(), ExpertBot()
        >>> hands = [expert.sample(view, rng).hand(whist.Seat.EAST) for _ in range(20)]
        >>> sum(card.suit is whist.Suit.HEARTS for hand in hands for card in hand) / 20 > 4.5
        True
        """

        def likely(seed: int) -> Layout:
            if self._policies is None:
                layouts = likely_layouts(view, 1, seed)
            else:
                layouts = LikelyLayouts(view, self._policies, 1, seed).take(1)
            return layouts.reshape(-1)

        return sample_deal(view, rng, likely)
