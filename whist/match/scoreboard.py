"""Who sits at a match's table, and their points so far."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from whist.game.cards import Seat
from whist.log.schema import DealRecord, PlayerRecord
from whist.names import printable
from whist.wording import listed, shorten

_LONGEST_IN_A_SENTENCE = 24
_MOST_DEALS_KEPT = 500  # A tournament's log can be paged through too, and has millions.


@dataclass(frozen=True)
class Scoreboard:
    """The score at deal `number`, from North to West. Play stops after deal `last`.

    `deals` are the latest that the scores count. While `is_practice`, the deal is not logged.
    """

    players: tuple[PlayerRecord, ...]
    scores: tuple[int, ...] = (0, 0, 0, 0)
    number: int = 0
    last: int | None = None
    deals: tuple[DealRecord, ...] = ()
    is_practice: bool = False

    @property
    def is_last(self) -> bool:
        return self.number == self.last

    @property
    def people(self) -> list[Seat]:
        return [seat for seat in Seat if self.players[seat].bot is None]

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

    def after(self, record: DealRecord) -> Self:
        """With this deal counted, unless it is unrated."""
        if record.unrated:
            return replace(self, number=record.deal)
        points = dict(zip(record.seats, record.points, strict=True))
        scores = zip(self.players, self.scores, strict=True)
        return replace(
            self,
            scores=tuple(score + points[player.name] for player, score in scores),
            number=record.deal,
            deals=(*self.deals[1 - _MOST_DEALS_KEPT :], record),
        )
