"""The game in OpenSpiel's terms. Importing this module registers it there."""

from collections.abc import Callable
from random import Random
from typing import Any

import numpy as np
import pyspiel

from whist.adapters.encoding import ACTIONS, BLOCKS, NUMBERS, observe
from whist.errors import WhistError
from whist.game.cards import SEATS, Seat, bits_of, cards_in
from whist.game.deal import Deal
from whist.game.rules import NAMUR, Rules
from whist.game.scoring import most_points

_PACK = 52  # Chance gives card number n of the deal to seat n modulo 4.
_LONGEST_DEAL = 50 + 52  # An auction has under 50 calls.
_DEFAULTS: dict[str, Any] = {"rules_file": "", "dealer": int(Seat.WEST)}
_GAME_TYPE = pyspiel.GameType(
    short_name="python_namur_whist",
    long_name="Namur Whist",
    dynamics=pyspiel.GameType.Dynamics.SEQUENTIAL,
    chance_mode=pyspiel.GameType.ChanceMode.EXPLICIT_STOCHASTIC,
    information=pyspiel.GameType.Information.IMPERFECT_INFORMATION,
    utility=pyspiel.GameType.Utility.ZERO_SUM,
    reward_model=pyspiel.GameType.RewardModel.TERMINAL,
    max_num_players=4,
    min_num_players=4,
    provides_information_state_string=True,
    provides_information_state_tensor=True,
    provides_observation_string=True,
    provides_observation_tensor=True,
    parameter_specification=_DEFAULTS,
)


class Game(pyspiel.Game):  # type: ignore[misc]
    def __init__(self, params: dict[str, Any] | None = None) -> None:
        params = _DEFAULTS | (params or {})
        if params["dealer"] not in SEATS:
            raise WhistError(f"dealer is a seat from 0 to 3, not {params['dealer']!r}")
        self.dealer = SEATS[params["dealer"]]
        self.rules = Rules.from_toml(params["rules_file"]) if params["rules_file"] else NAMUR
        most = float(most_points(self.rules.points))
        info = pyspiel.GameInfo(
            num_distinct_actions=len(ACTIONS),
            max_chance_outcomes=_PACK,
            num_players=4,
            min_utility=-most,
            max_utility=most,
            utility_sum=0.0,
            max_game_length=_LONGEST_DEAL,
        )
        changed = {name: value for name, value in params.items() if value != _DEFAULTS[name]}
        super().__init__(_GAME_TYPE, info, changed)

    def new_initial_state(self) -> "State":
        return State(self)

    def max_chance_nodes_in_history(self) -> int:
        return _PACK

    def make_py_observer(self, iig_obs_type: Any = None, params: Any = None) -> "Observer":
        kind = iig_obs_type or pyspiel.IIGObservationType(perfect_recall=False)
        is_a_view = kind.public_info and kind.private_info == pyspiel.PrivateInfoType.SINGLE_PLAYER
        if params or not is_a_view:
            raise WhistError("only one player's whole view can be observed, without parameters")
        return Observer(kind.perfect_recall)


class State(pyspiel.State):  # type: ignore[misc]
    """`deal` is `None` until chance has dealt. One that is given brings no history with it."""

    def __init__(self, game: Game, deal: Deal | None = None) -> None:
        super().__init__(game)
        self.deal, self.cards = deal, list[int]()

    def current_player(self) -> Any:
        if self.deal is None:
            return pyspiel.PlayerId.CHANCE
        return pyspiel.PlayerId.TERMINAL if self.deal.is_over else int(self.deal.to_act)

    def is_terminal(self) -> bool:
        return self.deal is not None and self.deal.is_over

    def returns(self) -> list[float]:
        outcome = self.deal.outcome if self.deal else None
        return list(map(float, outcome.points)) if outcome else [0.0] * 4

    def chance_outcomes(self) -> list[tuple[int, float]]:
        left = sorted(set(range(_PACK)) - set(self.cards))
        return [(card, 1 / len(left)) for card in left]

    def resample_from_infostate(self, player: int, sampler: Callable[[], float]) -> "State":
        """A state, with its history, that `player` cannot tell from this one."""
        rng, state = Random(sampler()), State(self.get_game())
        if self.deal is None:
            own = self.cards[player::4]
            unseen = rng.sample(sorted(set(range(_PACK)) - set(own)), len(self.cards) - len(own))
            history = [
                card if n % 4 == player else unseen.pop() for n, card in enumerate(self.cards)
            ]
        else:
            sample = self.deal.view(SEATS[player]).sample(rng)
            hands = map(cards_in, sample.dealt)
            history = [NUMBERS[card] for cards in zip(*hands, strict=True) for card in cards]
            history[player::4] = self.cards[player::4] or history[player::4]
            history += map(NUMBERS.__getitem__, sample.actions)
        for action in history:
            state.apply_action(action)
        return state

    def _legal_actions(self, player: int) -> list[int]:
        return sorted(map(NUMBERS.__getitem__, self.deal.legal)) if self.deal else []

    def _apply_action(self, action: int) -> None:
        if self.deal:
            self.deal.apply(ACTIONS[action])
            return
        self.cards.append(action)
        if len(self.cards) == _PACK:
            game, pack = self.get_game(), [int(ACTIONS[card]) for card in self.cards]
            hands = [bits_of(pack[seat::4]) for seat in range(4)]
            self.deal = Deal(hands, dealer=game.dealer, rules=game.rules)

    def _action_to_string(self, player: int, action: int) -> str:
        return ("deal " if player == pyspiel.PlayerId.CHANCE else "") + str(ACTIONS[action])

    def __str__(self) -> str:
        return str(self.deal or " ".join(str(ACTIONS[card]) for card in self.cards))


class Observer:
    """The tensor of `whist.observe`. For perfect recall it adds each trick's cards, in order."""

    def __init__(self, perfect_recall: bool) -> None:
        shapes = {name: (block.rows, len(block.columns)) for name, block in BLOCKS.items()}
        shapes |= {"history": (13, _PACK)} if perfect_recall else {}
        sizes = [rows * columns for rows, columns in shapes.values()]
        self.tensor = np.zeros(sum(sizes), np.float32)
        parts = np.split(self.tensor, np.cumsum(sizes)[:-1])
        self.dict = {
            name: part.reshape(shapes[name]) for name, part in zip(shapes, parts, strict=True)
        }

    def set_from(self, state: State, player: int) -> None:
        self.tensor.fill(0)
        if state.deal is None:
            self.dict["hand"][0, state.cards[player::4]] = 1
            return
        observation = observe(state.deal.view(SEATS[player]))["observation"]
        self.tensor[: len(observation)] = observation
        if "history" in self.dict:
            for turn, (_, card) in enumerate(state.deal.plays):
                self.dict["history"][turn // 4, NUMBERS[card]] = 1

    def string_from(self, state: State, player: int) -> str:
        if state.deal is None:
            hand = " ".join(str(ACTIONS[card]) for card in sorted(state.cards[player::4]))
            return f"{SEATS[player]}, dealing; hand {hand}"
        return repr(state.deal.view(SEATS[player]))


pyspiel.register_game(_GAME_TYPE, Game)
