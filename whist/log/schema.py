"""The lines of a match log. Version 2 added only optional keys, so one schema reads both."""

import datetime
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from typing import Annotated, Literal, NotRequired

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter
from typing_extensions import TypedDict

from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules
from whist.names import printable

FORMAT_VERSION = 2
_FOUR = Field(min_length=4, max_length=4)


def _printable_lines(text: str) -> str:
    return "\n".join(map(printable, text.split("\n")))


Printable = Annotated[str, AfterValidator(printable)]
ActionCount = Annotated[int, Field(ge=0)]  # A point in a deal: the number of actions before it.
Seating = Literal["balanced", "duplicate", "duel", "fixed"]
FaultKind = Literal["error", "illegal", "timeout", "crash"]


@cache
def release() -> str:
    return version("namur-whist")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class PlayerRecord(Record):
    """`bot` is a spec, or `None` for a person. `checksum` is that of a bot's own file."""

    name: str
    bot: str | None = None
    checksum: str | None = None


class Header(Record):
    format: Literal["namur-whist-log"] = "namur-whist-log"
    version: int = FORMAT_VERSION
    release: str = Field(default_factory=release)
    seed: int
    seating: Seating
    players: tuple[PlayerRecord, ...]
    rules: Rules = NAMUR

    @property
    def is_of_this_release(self) -> bool:
        return (self.version, self.release) == (FORMAT_VERSION, release())


class GameContext(TypedDict):
    """Seen from the winners. `contract` pairs its kind with 1 if they declared, and -1 if not."""

    contract: NotRequired[tuple[ContractKind, int]]
    luck: float


@dataclass(frozen=True, slots=True)
class GameRecord:
    winners: tuple[str, ...]
    losers: tuple[str, ...]
    margin: float
    context: GameContext


class Fault(Record):
    """Why a deal stops short: what `player` did when it was next to act.

    If `lost`, that player loses a game to each of the others. If not, the deal counts for nobody.
    """

    player: Printable
    kind: FaultKind
    detail: Printable
    traceback: Annotated[str, AfterValidator(_printable_lines)] | None = None
    lost: bool = False


class Claim(Record):
    """`player` ended the deal `after` so many actions. Nobody chose the cards that follow."""

    player: Printable
    after: ActionCount


@dataclass(frozen=True, slots=True, kw_only=True)
class DealRecord:
    """One deal of a match log. `hands` and `actions` are the deal, and its score follows from them.

    Attributes:
        deal: Its number in the log, from 1.
        board: Deals on one board have the same cards.
        seats, tricks, points: Names and totals for North, East, South and West.
        hands, actions: Joined by a space, they are what `parse_deal` reads.
        contract, declarers, trump, target: What was played for; `None` or empty in a void deal.
        results: The games that ratings count, each with `winners`, `losers`, `margin`, `context`.
        date: The day on which people played it.
        fault: What a bot did to cut it short: `player`, `kind`, `detail`, `traceback` and `lost`.
        hints, undos: The decisions at which a person took a hint, or to which one went back. Each
            is a place in `actions`, from 0.
        claim: The `player` who claimed the rest, and `after` how many actions.
        given: If the hands were given and not shuffled, how many actions came with them.
        unrated: Whether it was played for practice. It then has no `results`.

    >>> import simulations, whist
    >>> _ = simulations.simulate(["random"] * 4, deals=2, seed=1, out="two.jsonl", resume=True)
    >>> record = whist.MatchLog("two.jsonl").find(2)
    >>> record.deal, sum(record.tricks), sum(record.points)
    (2, 13, 0)
    """

    deal: int
    board: int
    seats: Annotated[tuple[str, ...], _FOUR]
    hands: str
    actions: str
    contract: ContractKind | None
    declarers: tuple[str, ...]
    trump: str | None
    target: int | None
    tricks: Annotated[tuple[int, ...], _FOUR]
    points: Annotated[tuple[int, ...], _FOUR]
    results: tuple[GameRecord, ...]
    date: datetime.date | None = None
    fault: Fault | None = None
    hints: tuple[ActionCount, ...] = ()
    undos: tuple[ActionCount, ...] = ()
    claim: Claim | None = None
    given: ActionCount | None = None
    unrated: bool = False

    def is_unaided(self, place: int) -> bool:
        """Whether the action at this place in `actions` was its player's own choice.

        It was not if it was given, followed a hint or an undo, or came after a claim.
        """
        was_chosen = (self.given or 0) <= place and not (self.claim and place >= self.claim.after)
        return was_chosen and place not in self.hints and place not in self.undos


# Pydantic reads and writes a deal's record, but it is no model: making one would check every value
# that the engine has just worked out, and take a fifth of a tournament's time.
DEAL_RECORD = TypeAdapter(DealRecord)
