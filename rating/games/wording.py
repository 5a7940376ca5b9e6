"""Counts, names and games, as they go into a sentence."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rating.games.names import tidy

if TYPE_CHECKING:
    from rating.games.hypergraph import Game


def listed(names: Sequence[str], most: int = 8) -> str:
    """`Ana, Bo and Cleo`, or the first few and how many more."""
    shown = [tidy(name) for name in names[:most]]
    if len(names) > most:
        shown.append(f"{len(names) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def counted(number: float, noun: str) -> str:
    return f"{round(number, 2):,.12g} {noun}{'' if number == 1 else 's'}"


def figure(count: float) -> str:
    """A count of games or wins for a table, where ties and weights can make it fractional."""
    return f"{round(count, 1):,.12g}"


def whole(count: float) -> float:
    """As an `int` if it is one, so that it prints as one."""
    return int(count) if count.is_integer() and count < 1e15 else count


def described(game: "Game") -> str:
    """The result in words, such as `Ana + Bo beat Cleo + Dirk`."""
    verb = "tied with" if game.tied else "beat"
    return f" {verb} ".join(map(joined, game.sides))


def joined(side: Sequence[str]) -> str:
    return " + ".join(map(tidy, side))


def trends_in_words(improved: Sequence[str], declined: Sequence[str]) -> str:
    cases = ("Improved", improved), ("Declined", declined)
    found = [f"{verb} beyond chance: {listed(names)}." for verb, names in cases if names]
    return " ".join(found) or "Nobody has improved or declined by more than chance explains."
