"""The lines of a match log."""

import datetime
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from typing import Annotated, Literal, NotRequired, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter
from typing_extensions import TypedDict

from whist.bots.loading.spec import BotSpec
from whist.game.contracts import ContractKind
from whist.game.rules import NAMUR, Rules
from whist.names import printable

FORMAT_VERSION = 1
_FOUR = Field(min_length=4, max_length=4)

Printable = Annotated[str, AfterValidator(printable)]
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

    @classmethod
    def of(cls, spec: BotSpec) -> Self:
        return cls(name=spec.name, bot=spec.recipe, checksum=spec.checksum)


class Header(Record):
    format: Literal["namur-whist-log"] = "namur-whist-log"
    version: int = FORMAT_VERSION
    release: str = Field(default_factory=release)
    seed: int
    seating: Seating
    players: tuple[PlayerRecord, ...]
    rules: Rules = NAMUR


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
    """Why a deal stops short: what `player` did when it was next to act."""

    player: Printable
    kind: FaultKind
    detail: Printable


@dataclass(frozen=True, slots=True, kw_only=True)
class DealRecord:
    """`hands` and `actions` are the deal, and the rest follows. Tuples of four start from North."""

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


# Pydantic reads and writes a deal's record, but it is no model: making one would check every value
# that the engine has just worked out, and take a fifth of a tournament's time.
DEAL_RECORD = TypeAdapter(DealRecord)
