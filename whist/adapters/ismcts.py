"""OpenSpiel's own information-set tree search as a bot: an opponent that was not written here."""

from random import Random

import numpy as np

from whist.adapters.encoding import ACTIONS
from whist.adapters.factories import needs_extra
from whist.bots.base import require_turn
from whist.bots.loading.spec import load_bot
from whist.bots.playing import play_deal
from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.view import View

with needs_extra():
    from open_spiel.python.algorithms import ismcts, mcts

    from whist.adapters.openspiel import Game, State

MOST_SIMULATIONS = 1_000_000
_GAME = Game()


class IsmctsBot:
    """Runs `simulations` of the search for each decision, playing each out by the bot `rollouts`.

    `exploration` is the constant of its confidence bounds, in points.
    """

    def __init__(
        self, *, simulations: int = 200, exploration: float = 20.0, rollouts: str = "random"
    ) -> None:
        if not 2 <= simulations <= MOST_SIMULATIONS or simulations != int(simulations):
            raise WhistError(f"simulations is a whole number from 2 to {MOST_SIMULATIONS:,}")
        if not exploration >= 0:
            raise WhistError("exploration is a number of points, 0 or more")
        self.simulations, self.exploration = int(simulations), exploration
        self._rollouts = _Rollouts(rollouts)

    def choose(self, view: View) -> Action:
        require_turn(view)
        if len(view.legal) == 1:
            return view.legal[0]
        rng: Random = view.random()
        chance = np.random.RandomState(rng.getrandbits(32))
        search = ismcts.ISMCTSBot(
            _GAME, self._rollouts, self.exploration, self.simulations, random_state=chance
        )
        # Its own way to resample has no seed, and would build a history that nothing reads.
        search.set_resampler(lambda *_: State(_GAME, view.sample(rng)))
        return ACTIONS[int(search.step(State(_GAME, view.sample(rng))))]


class _Rollouts(mcts.RandomRolloutEvaluator):  # type: ignore[misc]
    """With `random` bots this is OpenSpiel's evaluator, but the cards are played compiled."""

    def __init__(self, spec: str) -> None:
        super().__init__()
        self._bots = [load_bot(spec)] * 4

    def evaluate(self, state: State) -> list[float]:
        assert state.deal is not None
        return State(_GAME, play_deal(state.deal.copy(), self._bots)).returns()
