"""Everything that settles a tournament's log, apart from its length."""

from dataclasses import dataclass, field

from whist.bots.loading.spec import BotSpec
from whist.bots.playing import COMPILED_BOTS
from whist.errors import WhistError
from whist.game.rules import NAMUR, Rules
from whist.log.schema import Header, Seating, release
from whist.match.lineup import player_record

MOST_BOTS = 2_000
TIME_LIMIT = 30.0


@dataclass(frozen=True)
class Plan:
    """`time_limit` is the seconds that a user's bot may take over one decision."""

    bots: tuple[BotSpec, ...]
    seed: int
    seating: Seating = "balanced"
    rules: Rules = NAMUR
    time_limit: float = TIME_LIMIT
    release: str = field(default_factory=release)

    def __post_init__(self) -> None:
        if len(self.bots) < 4:
            raise WhistError(f"a table needs 4 bots, and there are {len(self.bots)}: add more")
        if len(self.bots) > MOST_BOTS:
            raise WhistError(f"a tournament holds {MOST_BOTS:,} bots at most")
        if not isinstance(self.rules, Rules):
            raise WhistError("rules must be a whist.Rules: Rules.from_toml(path) reads a file")
        if not self.time_limit > 0:
            raise WhistError("the time limit must be a number of seconds above 0")

    @property
    def header(self) -> Header:
        players = tuple(map(player_record, self.bots))
        return Header(seed=self.seed, seating=self.seating, players=players, rules=self.rules)

    @property
    def runs_users_code(self) -> bool:
        return not all(bot.is_built_in for bot in self.bots)

    @property
    def chunk_size(self) -> int:
        """How many deals to play and write at a time."""
        if self.runs_users_code or {type(bot.build()) for bot in self.bots} - COMPILED_BOTS:
            return 8
        return 1000
