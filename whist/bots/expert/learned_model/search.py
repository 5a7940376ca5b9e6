"""The policy's choice, unless trials on likely layouts show that another action is better.

Each rival is compared with that choice on the same layouts. The policy's own score for the gap is
the prior, and the trials are the evidence. So a few trials change little, and many overrule it.
"""

import numpy as np
from numpy.typing import NDArray

from whist.bots.endings import Payoffs, worth
from whist.bots.expert.estimate import Estimate
from whist.bots.expert.learned_model.layouts import LikelyLayouts
from whist.bots.expert.learned_model.trials import try_actions
from whist.bots.learned.network import POINT
from whist.bots.learned.policy import Policies, candidates, stand_in, weigh
from whist.bots.learned.recall import action_at, recall
from whist.bots.learned.slips import natural_actions
from whist.game.auction import Phase
from whist.game.calls import Action
from whist.game.cards import Card
from whist.game.view import View
from whist.kernel.chance import draw

CALL_FACTOR = 4  # A call comes seldom and settles much, so it gets more layouts than a card.
FIRST_LAYOUTS = 8  # Each further round doubles the number.
# How far the policy's score for a gap may be off, in points: these, plus a share of the gap.
CALL_DOUBT, CARD_DOUBT, DOUBT_A_POINT = 2.0, 0.7, 0.3
DOUBT_A_SWING = 0.1  # And where the trials swing widely, this share of their spread.
LAYOUTS_A_DRAW = 1.5  # Neighbours in a chain are alike, so this many count as one independent.
ODD_CARD = 1.0  # What a master card must be shown to gain, in points, to be thrown away.
SURPRISE = 20.0  # Trials that all agree are taken to have missed one that differs by this much.
HOPE = 1.3  # A rival is tried further while it is within this many standard errors of the lead.
LEAST_GAIN = 0.05  # In points. For less, the policy's card is the natural one.


class Search:
    """One decision. Making it runs the search, and `choice` is the result."""

    def __init__(self, view: View, policies: Policies, effort: int) -> None:
        self._view, self._policies, self._position = view, policies, recall(view)[0]
        self._most = effort * (1 if view.phase is Phase.PLAY else CALL_FACTOR)
        self._stream: LikelyLayouts | None = None
        self._layouts = np.empty((0, 8), np.int64)
        self._payoffs: dict[Action, Payoffs] = {}

        self._scores = self._priors()
        self._habit = max(self._scores, key=self._scores.__getitem__)
        self.choice = self._race()

    def estimates(self) -> dict[Action, Estimate]:
        """The choice on all the layouts, then the rest by how they fared beside it."""
        stand_ins = {action: self._stand_in(action) for action in self._view.legal}
        self._try([self.choice], self._most)
        self._try(list(dict.fromkeys(stand_ins.values())), -(-self._most // 4))
        chosen = self._payoffs[self.choice]
        best, means = chosen.mean(axis=0), {}
        for action, each in stand_ins.items():
            gains = (self._payoffs[each] - chosen[: len(self._payoffs[each])]).mean(axis=0)
            if np.ptp(self._payoffs[each], axis=0).any() or each == self.choice:
                means[action] = (best + gains).clip([-np.inf, 0], [np.inf, 1])
            else:  # It always ends alike, so the luck of its few layouts needs no correcting.
                means[action] = self._payoffs[each][0]
            if worth(means[action]) > worth(best):  # A lead that is not proven is shown as a tie.
                means[action] = best
        order = sorted(means, key=lambda action: (action != self.choice, -worth(means[action])))
        return {action: Estimate(*means[action].tolist()) for action in order}

    def _priors(self) -> dict[Action, float]:
        """How many points the policy puts each candidate under its own choice."""
        numbers, natural = candidates(self._position), natural_actions(self._position)
        scores = np.empty(64, np.int64)
        weigh(self._policies[0], self._position, numbers, scores)
        considered = [number for number in range(64) if numbers >> number & 1]
        best = max(scores[number] for number in considered if natural >> number & 1)
        return {
            action_at(self._view, number): min((scores[number] - best) / POINT, 0.0)
            - ODD_CARD * (not natural >> number & 1)
            for number in considered
        }

    def _race(self) -> Action:
        """Each round drops the rivals that cannot catch up, and tries the rest on more layouts."""
        running = [self._habit, *(action for action in self._scores if action != self._habit)]
        leader, number = self._habit, FIRST_LAYOUTS
        while len(running) > 1:
            self._try(running, min(number, self._most))
            gains, variances = self._beliefs(running)
            lead = gains.argmax()
            leader = running[lead]
            reach = gains + HOPE * np.sqrt(variances + variances[lead]) - gains[lead]
            rivals = [action for action, hope in zip(running, reach, strict=True) if hope > 0]
            if number >= self._most or rivals == [leader]:
                break
            running, number = list(dict.fromkeys([self._habit, *rivals])), 2 * number
        return leader

    def _beliefs(self, running: list[Action]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The mean and variance of each action's gain on the first, which is the policy's."""
        earned = worth(np.array([self._payoffs[action] for action in running]))
        gains, trials = earned - earned[0], earned.shape[1]
        # Sums of halves and their squares are exact, whatever order a processor adds them in.
        seen = gains.sum(axis=1) / trials
        swing = ((gains * gains).sum(axis=1) - trials * seen * seen + SURPRISE**2) / trials
        noise = LAYOUTS_A_DRAW * swing / trials
        prior = np.array([self._scores[action] for action in running])
        doubt = (CARD_DOUBT if self._view.table_bytes else CALL_DOUBT) - DOUBT_A_POINT * prior
        spread = doubt * doubt + DOUBT_A_SWING**2 * swing
        trust = spread / (spread + noise)
        means, variances = prior + trust * (seen - prior), trust * noise
        means[0], variances[0] = LEAST_GAIN, 0.0
        return means, variances

    def _try(self, actions: list[Action], number: int) -> None:
        """See that each of these has been tried on the first `number` layouts."""
        if self._stream is None:
            seed = draw(self._view.seed, self._view.turn)
            self._stream = LikelyLayouts(self._view, self._policies, self._most, seed)
        if (lacking := number - len(self._layouts)) > 0:
            self._layouts = np.concatenate([self._layouts, self._stream.take(lacking)])
        so_far = {action: self._payoffs.get(action, np.empty((0, 2))) for action in actions}
        for start in {len(payoffs) for payoffs in so_far.values() if len(payoffs) < number}:
            behind = [action for action in actions if len(so_far[action]) == start]
            more = try_actions(self._view, self._policies, behind, self._layouts[start:number])
            for action, payoffs in zip(behind, more, strict=True):
                self._payoffs[action] = np.concatenate([so_far[action], payoffs])

    def _stand_in(self, action: Action) -> Action:
        if isinstance(action, Card):
            return action_at(self._view, stand_in(self._position, int(action)))
        return action
