"""One seat of a table as a Gymnasium environment."""

import warnings
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray

from whist.adapters.encoding import Bits, action_numbered
from whist.adapters.pettingzoo_env import TableEnv
from whist.errors import WhistError
from whist.game.deal import Deal


class LearnerEnv(gymnasium.Env[Bits, Any]):
    """What `whist.gym_env` returns."""

    def __init__(self, table: TableEnv) -> None:
        self._table, (self._agent,) = table, table.possible_agents
        self.metadata, self.render_mode = table.metadata, table.render_mode
        self.observation_space = table.observation_spaces[self._agent]["observation"]
        self.action_space = table.action_space(self._agent)
        self._is_over = True

    @property
    def deal(self) -> Deal:
        """The deal in progress, with all four hands."""
        return self._table.deal

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Bits, dict[str, Any]]:
        super().reset(seed=seed)
        self._table.reset(seed, options)
        self._is_over = self.deal.is_over
        if self._is_over:
            raise WhistError("that deal leaves the learner, who sits North, nothing to choose")
        return self._observe()

    def step(self, action: Any) -> tuple[Bits, float, bool, bool, dict[str, Any]]:
        if self._is_over:
            raise WhistError("no deal is in progress: call reset() first")
        if action_numbered(action) in self.deal.legal:
            self._table.step(action)
            self._is_over, reward = self.deal.is_over, self._table.rewards[self._agent]
        else:  # Learners without masks must find it out by trying, and it must never pay.
            warnings.warn("an illegal action ends the episode: see action_masks()", stacklevel=2)
            self._is_over, reward = True, self._table.lowest_reward
        observation, info = self._observe()
        return observation, reward, self._is_over, False, info

    def action_masks(self) -> NDArray[np.bool_]:
        """Which of `whist.ACTIONS` are legal now."""
        return self._mask.astype(bool)

    def render(self) -> Any:
        return self._table.render()

    def _observe(self) -> tuple[Bits, dict[str, Any]]:
        seen = self._table.observe(self._agent)
        self._mask: Bits = seen["action_mask"]
        return seen["observation"], {"action_mask": self._mask}
