"""Everything that settles a tournament's log, apart from its length."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, get_args

from rating.errors import option
from whist.bots.learned.bot import LearnedBot
from whist.bots.loading.spec import BotSpec
from whist.bots.playing import COMPILED_BOTS
from whist.errors import WhistError
from whist.game.rules import NAMUR, Rules
from whist.log.schema import Header, Seating
from whist.match.lineup import player_record
from whist.match.supervised import TIME_LIMIT
from whist.validation import suggest

MOST_BOTS = 2_000

OnFault = Literal["lose", "skip", "stop"]


@dataclass(frozen=True)
class Plan:
    """`time_limit` is the seconds for one decision of a user's bot. `time_limits` go by name."""

    bots: tuple[BotSpec, ...]
    seed: int
    seating: Seating = "balanced"
    rules: Rules = NAMUR
    time_limit: float = TIME_LIMIT
    time_limits: Mapping[str, float] = field(default_factory=dict)
    on_fault: OnFault = "lose"

    def __post_init__(self) -> None:
        if len(self.bots) < 4:
            raise WhistError(f"a table needs 4 bots, and there are {len(self.bots)}: add more")
        if len(self.bots) > MOST_BOTS:
            raise WhistError(f"a tournament holds {MOST_BOTS:,} bots at most")
        if not isinstance(self.rules, Rules):
            raise WhistError("rules must be a whist.Rules: Rules.from_toml(path) reads a file")
        if not all(seconds > 0 for seconds in (self.time_limit, *self.time_limits.values())):
            raise WhistError("a time limit must be a number of seconds above 0")
        for name in sorted(self.time_limits.keys() - self.places.keys()):
            raise WhistError(
                f"a time limit names {name!r}, who is not playing; {suggest(name, self.places)}"
            )
        if self.on_fault not in get_args(OnFault):
            remedy = suggest(str(self.on_fault), get_args(OnFault))
            raise WhistError(f"{option('on_fault', self.on_fault)} is no rule; {remedy}")

    @property
    def header(self) -> Header:
        players = tuple(map(player_record, self.bots))
        return Header(seed=self.seed, seating=self.seating, players=players, rules=self.rules)

    @cached_property
    def places(self) -> dict[str, int]:
        """Each bot's name, and its place in `bots`."""
        return {bot.name: place for place, bot in enumerate(self.bots)}

    @cached_property
    def seconds(self) -> tuple[float | None, ...]:
        """Each bot's time for a decision. A built-in bot is timed only if it is named."""
        return tuple(
            self.time_limits.get(bot.name, None if bot.is_built_in else self.time_limit)
            for bot in self.bots
        )

    @property
    def is_watched(self) -> bool:
        """Whether any bot can be at fault."""
        return any(self.seconds)

    @property
    def faults_lose(self) -> bool:
        return self.on_fault != "skip"

    @property
    def chunk_size(self) -> int:
        """How many deals to play and write at a time."""
        if self.is_watched:
            return 8
        slower = {type(bot.build()) for bot in self.bots} - COMPILED_BOTS
        return 8 if slower - {LearnedBot} else 100 if slower else 1000
