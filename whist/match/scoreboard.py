"""Who sits at a match's table, and their points so far."""

from collections.abc import Iterable
from dataclasses import dataclass

from whist.game.cards import Seat
from whist.log.schema import PlayerRecord
from whist.names import printable
from whist.wording import listed, shorten

_LONGEST_IN_A_SENTENCE = 24


@dataclass(frozen=True)
class Scoreboard:
    """The score sheet at deal `number`, from North to West. Play stops after deal `last`."""

    players: tuple[PlayerRecord, ...]
    scores: tuple[int, ...]
    number: int
    last: int | None = None

    @property
    def is_last(self) -> bool:
        return self.number == self.last

    @property
    def names(self) -> tuple[str, ...]:
        """As said at the table: `Walt (club)` is `Walt`, unless that would make two alike."""
        full = tuple(printable(player.name) for player in self.players)
        short = tuple(
            shorten(name.removesuffix(f" ({player.bot})"), _LONGEST_IN_A_SENTENCE)
            for name, player in zip(full, self.players, strict=True)
        )
        return short if len(set(short)) == len(short) else full

    def name_all(self, seats: Iterable[Seat]) -> str:
        return listed([self.names[seat] for seat in seats])
