"""A table as a PettingZoo environment."""

import secrets
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from gymnasium import spaces
from pettingzoo import AECEnv

from whist.adapters.encoding import (
    ACTIONS,
    SIZE,
    VERSION,
    Bits,
    action_numbered,
    observe,
    points_of,
    wins_of,
)
from whist.bots.base import AllSeeing, Player, ask
from whist.bots.loading.spec import parse_spec
from whist.errors import WhistError
from whist.game.cards import SEATS, Seat
from whist.game.deal import Deal, parse_deal, require_deal
from whist.game.rules import Rules
from whist.game.scoring import most_points
from whist.validation import suggest

_REWARDS = {"points": points_of, "wins": wins_of}
_AGENTS = tuple(f"player_{seat:d}" for seat in SEATS)


class TableEnv(AECEnv):  # type: ignore[misc]
    """What `whist.env` returns."""

    metadata = {  # noqa: RUF012 - PettingZoo's own way.
        "name": f"namur_whist_v{VERSION}",
        "render_modes": ["ansi", "human"],
        "render_fps": 1,
        "is_parallelizable": False,
    }

    def __init__(
        self, bots: Mapping[Seat, Player | str], rules: Rules, reward: str, render_mode: str | None
    ) -> None:
        if reward not in _REWARDS:
            raise WhistError(f"there is no reward {reward!r}; {suggest(str(reward), _REWARDS)}")
        if render_mode not in (None, "ansi", "human"):
            raise WhistError(f"render_mode is 'ansi', 'human' or None, not {render_mode!r}")
        if not isinstance(bots, Mapping) or not set(bots) < set(SEATS):
            raise WhistError("bots is for up to three seats, as in {whist.Seat.WEST: 'heuristic'}")
        if not isinstance(rules, Rules):
            raise WhistError(f"rules must be a `whist.Rules`, not {rules!r}")
        self.rules, self.render_mode, self._reward = rules, render_mode, _REWARDS[reward]
        self.lowest_reward = -float(most_points(rules.points) if reward == "points" else 1)
        self._makers = {SEATS[seat]: _maker(bot) for seat, bot in bots.items()}
        self._seats = {_AGENTS[seat]: seat for seat in SEATS if seat not in bots}
        self.possible_agents = list(self._seats)
        self.action_spaces = {agent: spaces.Discrete(len(ACTIONS)) for agent in self._seats}
        self.observation_spaces = {
            agent: spaces.Dict(observation=_bits(SIZE), action_mask=_bits(len(ACTIONS)))
            for agent in self._seats
        }
        self._seed, self._number = secrets.randbits(63), 0
        self._deal: Deal | None = None

    @property
    def deal(self) -> Deal:
        """The deal in progress, with all four hands."""
        if self._deal is None:
            raise WhistError("there is no deal yet: call reset() first")
        return self._deal

    def observation_space(self, agent: str) -> spaces.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        if seed is not None:
            self._seed, self._number = int(seed), 0
        self._number += 1
        self._deal = self._next_deal((options or {}).get("deal"))
        self._bots = {seat: make() for seat, make in self._makers.items()}
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos: dict[str, dict[str, Any]] = {agent: {} for agent in self.agents}
        self.agent_selection = self.agents[0]
        self._play_on()

    def observe(self, agent: str) -> dict[str, Bits]:
        return observe(self.deal.view(self._seats[agent]))

    def step(self, action: Any) -> None:
        if self.deal.is_over:
            self._was_dead_step(action)
        else:
            self.deal.apply(action_numbered(action))
            self._play_on()

    def render(self) -> str | None:
        if self.render_mode == "human":
            print(_as_text(self.deal), end="\n\n")
        return _as_text(self.deal) if self.render_mode == "ansi" else None

    def close(self) -> None:
        """There is nothing to release."""

    def _next_deal(self, given: Deal | str | None) -> Deal:
        if given is None:
            dealer = SEATS[(self._seed + self._number) % 4]
            return Deal.shuffled(self._seed, number=self._number, dealer=dealer, rules=self.rules)
        deal = parse_deal(given, rules=self.rules) if isinstance(given, str) else given
        require_deal(deal)
        if deal.rules != self.rules:
            raise WhistError(f"that deal has {deal.rules!r}, and this environment {self.rules!r}")
        return deal.copy(seed=self._seed << 64 | self._number)

    def _play_on(self) -> None:
        """Let the bots act, until it is an agent's turn or the deal is over."""
        deal = self.deal
        while not deal.is_over and deal.to_act in self._bots:
            deal.apply(ask(self._bots[deal.to_act], deal))
        if deal.outcome:
            for agent, seat in self._seats.items():
                self.rewards[agent] = self._reward(deal.outcome, seat)
                self.terminations[agent] = True
            self._accumulate_rewards()
        else:
            self.agent_selection = _AGENTS[deal.to_act]
        if self.render_mode == "human":
            self.render()


def _bits(size: int) -> spaces.Box:
    return spaces.Box(0, 1, (size,), np.int8)


def _maker(bot: Player | str) -> Callable[[], Player]:
    """As in a tournament, a spec makes a new bot for each deal."""
    if isinstance(bot, str):
        spec = parse_spec(bot)
        spec.build()  # A bad spec is refused now, and not at the first reset.
        return spec.build
    if isinstance(bot, type) or not (isinstance(bot, AllSeeing) or hasattr(bot, "choose")):
        raise WhistError(f"{bot!r} is not a bot: give a spec, or an object with `choose(view)`")
    return partial(_itself, bot)


def _itself(bot: Player) -> Player:
    """Unlike a lambda, this can be pickled, as environments in other processes need."""
    return bot


def _as_text(deal: Deal) -> str:
    lines = [f"{seat!s:<6}{' '.join(map(str, deal.hand(seat)))}".rstrip() for seat in SEATS]
    facts = {
        "Calls": ", ".join(f"{seat} {call}" for seat, call in deal.calls),
        "Contract": deal.contract,
        "Trick": ", ".join(f"{seat} {card}" for seat, card in deal.view(deal.dealer).trick),
        "Tricks": deal.plays and _by_seat(deal.view(deal.dealer).tricks),
        "Points": deal.outcome and _by_seat(deal.outcome.points),
        "To act": not deal.is_over and deal.to_act,
    }
    return "\n".join([*lines, *(f"{name}: {fact}" for name, fact in facts.items() if fact)])


def _by_seat(numbers: tuple[int, ...]) -> str:
    return ", ".join(f"{seat} {numbers[seat]}" for seat in SEATS)
