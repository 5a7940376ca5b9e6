"""What comes of reading one source, and the wording that its messages share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from rating.errors import RatingError, option
from rating.games.hypergraph import Hypergraph
from rating.games.names import BETWEEN_NAMES, tidy
from rating.games.wording import counted, listed

MOST_LISTED = 5
_LONGEST_SHOWN, _MOST_SIDES = 60, 8


@dataclass(frozen=True)
class Reading:
    """`notes` say how the source was read. `typed` is false where a program wrote the names."""

    name: str
    games: Hypergraph
    notes: Sequence[str]
    warnings: Sequence[str] = ()
    typed: bool = True

    def preview(self, which: Sequence[int]) -> list[str]:
        """Some games in words, such as `Ana and Bo beat Cleo and Dirk`."""
        return [
            (" tied with " if game.tied else " beat ").join(map(listed, game.sides[:_MOST_SIDES]))
            + (" ..." if game.sides[_MOST_SIDES:] else "")
            + (f" ({game.weight:g} times)" if game.weight != 1 else "")
            for game in self.games.select([at for at in which if at < len(self.games)])
        ]

    @property
    def summary(self) -> str:
        total = float(self.games.weights.sum())
        games = counted(len(self.games), "game")
        if total != len(self.games):
            games = f"{counted(len(self.games), 'result')} counting for {counted(total, 'game')}"
        players = counted(len(self.games.players), "player")
        return f"{self.name}: {games} among {players} ({'; '.join(self.notes)})."


@dataclass
class BadRows:
    """The bad rows of a source: how many there are, and what is wrong with the first ones."""

    name: str
    unit: str
    count: int = 0
    causes: dict[int, str] = field(default_factory=dict)

    def add(self, number: int, cause: str) -> None:
        self.count += 1
        if len(self.causes) < MOST_LISTED:
            self.causes[number] = cause

    def lines(self) -> list[str]:
        first = sorted(self.causes.items())[:MOST_LISTED]
        return [f"{self.name}, {self.unit} {number}: {cause}." for number, cause in first]

    def refusal(self) -> str:
        skip = option("skip_bad_rows", True)
        return "\n".join([*self.lines(), f"Correct the {self}, or give {skip} to read the rest."])

    def settle(self, skip: bool, notes: list[str], warnings: list[str]) -> None:
        """Refuse the source, or with `skip` own up to what was left out."""
        if self.count and not skip:
            raise RatingError(self.refusal())
        if self.count:
            notes.append(f"{self} skipped")
            warnings += [f"Skipped {line}" for line in self.lines()]

    def __str__(self) -> str:
        return counted(self.count, f"bad {self.unit}")


def shown(text: str) -> str:
    """A user's text in quotes, short and safe for a terminal."""
    text = tidy(text[: 4 * _LONGEST_SHOWN].replace(BETWEEN_NAMES, " "))
    return f'"{text}"' if len(text) <= _LONGEST_SHOWN else f'"{text[:_LONGEST_SHOWN]}..."'


def all_shown(texts: Iterable[str], most: int = MOST_LISTED) -> str:
    texts = list(texts)
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(shown, texts[:most])) + more
