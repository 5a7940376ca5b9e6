"""Players' names, held to what a match log and its ratings can keep apart."""

import unicodedata
from collections.abc import Iterable

from whist.errors import WhistError

LONGEST_NAME = 200


def printable(text: str) -> str:
    """Text from a log or a bot, without the control characters that a terminal would obey."""
    return "".join(char if char.isprintable() or char == "\u200d" else " " for char in text)


def check_name(name: str) -> str:
    """The name without surplus spaces."""
    name = " ".join(name.split())
    if not 0 < len(name) <= LONGEST_NAME or name != printable(name):
        raise WhistError(f"{name[:40]!r} is not a name: use 1 to {LONGEST_NAME} visible characters")
    return name


def name_key(name: str) -> str:
    """What two spellings of one player share."""
    return unicodedata.normalize("NFKC", name).casefold()


def check_distinct(names: Iterable[str]) -> None:
    """Ratings take `Ana` and `ANA` for one player, so a match may not hold both."""
    seen = set()
    for name in names:
        key = name_key(name)
        if key in seen:
            raise WhistError(f"two players are called {name!r}: give each a name of its own")
        seen.add(key)
