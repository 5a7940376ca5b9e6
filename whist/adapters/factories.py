"""The ways in to PettingZoo, Gymnasium and OpenSpiel, which import those only when called."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from whist.bots.base import Player
from whist.errors import WhistError
from whist.game.cards import Seat
from whist.game.rules import NAMUR, Rules

if TYPE_CHECKING:
    from whist.adapters.gymnasium_env import LearnerEnv
    from whist.adapters.pettingzoo_env import TableEnv

Reward = Literal["points", "wins"]
RenderMode = Literal["ansi", "human"]


def env(
    *,
    bots: Mapping[Seat, Player | str] | None = None,
    rules: Rules = NAMUR,
    reward: Reward = "points",
    render_mode: RenderMode | None = None,
) -> TableEnv:
    """A PettingZoo AEC environment, in which an episode is one deal. It needs the extra `rl`.

    The agents `player_0` to `player_3` sit from North to West. An observation is what `observe`
    gives, and an action is a place in `ACTIONS`; an illegal one raises `IllegalActionError`.
    `reset(seed=...)` starts a repeatable series of deals, and `reset(options={"deal": deal})`
    starts from a `Deal` or its text. The attribute `deal` is the deal in progress.

    Args:
        bots: Bots, or their specs, for some seats. They play by themselves, and are not agents.
        rules: The house rules.
        reward: At the end of the deal, a seat's `"points"`, or with `"wins"` 1, -1 or 0.
        render_mode: `"ansi"` makes `render()` return text, and `"human"` prints every step.

    Raises:
        WhistError: If an argument is not as described, or PettingZoo is not installed.

    >>> table = env(bots={Seat.WEST: "heuristic"})
    >>> table.reset(seed=1)
    >>> for agent in table.agent_iter():
    ...     seen, reward, is_over, _, _ = table.last()
    ...     table.step(None if is_over else seen["action_mask"].argmax())
    >>> table.possible_agents, table.deal.is_over
    (['player_0', 'player_1', 'player_2'], True)
    """
    with needs_extra():
        from whist.adapters.pettingzoo_env import TableEnv
    return TableEnv(bots or {}, rules, reward, render_mode)


def gym_env(
    opponents: Player | str | Sequence[Player | str] = "heuristic",
    *,
    rules: Rules = NAMUR,
    reward: Reward = "points",
    render_mode: RenderMode | None = None,
) -> LearnerEnv:
    """A Gymnasium environment for one learner among three bots. It needs the extra `rl`.

    It is `env` seen from North, while the deal goes round. An observation is the flat array alone.
    The legal actions are in `action_masks()`, as sb3-contrib expects, and in
    `info["action_mask"]`. An illegal action gives a warning, and ends the episode with a reward as
    low as any deal can give.

    Args:
        opponents: A bot or a spec for all three other seats, or one each for East, South and West.
        rules, reward, render_mode: As for `env`.

    Raises:
        WhistError: If an argument is not as described, or Gymnasium is not installed.

    >>> learner = gym_env("random", reward="wins")
    >>> observation, info = learner.reset(seed=1)
    >>> is_over = False
    >>> while not is_over:
    ...     observation, reward, is_over, _, info = learner.step(info["action_mask"].argmax())
    >>> reward
    1.0
    """
    with needs_extra():
        from whist.adapters.gymnasium_env import LearnerEnv
    if isinstance(opponents, str) or not isinstance(opponents, Sequence):
        opponents = [opponents] * 3
    if len(opponents) != 3:
        raise WhistError(f"opponents has {len(opponents)} bots: give one for all, or three")
    bots = dict(zip((Seat.EAST, Seat.SOUTH, Seat.WEST), opponents, strict=True))
    return LearnerEnv(env(bots=bots, rules=rules, reward=reward, render_mode=render_mode))


def openspiel_game(*, rules_file: str | Path = "", dealer: Seat = Seat.WEST) -> Any:
    """The game as a `pyspiel.Game`. It needs the extra `rl`.

    From then on `pyspiel.load_game("python_namur_whist")` finds it too, with these parameters.
    Chance deals 52 cards, players 0 to 3 sit from North to West, an action is a place in
    `ACTIONS`, and the returns are the points. States have information state and observation
    strings and tensors, `resample_from_infostate`, and the attribute `deal`.

    Args:
        rules_file: House rules, in a TOML file.
        dealer: By default West, so that player 0 speaks first.

    Raises:
        WhistError: If the rules cannot be read, or OpenSpiel is not installed.

    >>> state = openspiel_game().new_initial_state()
    >>> while state.is_chance_node():
    ...     state.apply_action(state.chance_outcomes()[0][0])
    >>> state.current_player(), state.action_to_string(state.legal_actions()[0])
    (0, 'pass')
    """
    with needs_extra():
        from whist.adapters.openspiel import Game
    return Game({"rules_file": str(rules_file), "dealer": int(dealer)})


@contextmanager
def needs_extra() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise WhistError(f"{error.name} is missing: pip install 'namur-whist[rl]'") from None
