"""Players' names, held to what a match log and its ratings can keep apart."""

import re
import unicodedata
from collections.abc import Iterable

from whist.errors import WhistError

LONGEST_NAME = 200

_PLAIN_PUNCTUATION = str.maketrans("‘’ʼ‐‑–", "'''---")
_NUMBER_AS_FLOAT = re.compile(r"^(\d+)\.0$")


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
    """What two spellings of one player share. A test holds this equal to the ratings' rule."""
    folded = unicodedata.normalize("NFC", name).casefold()
    folded = unicodedata.normalize("NFKC", folded).casefold().translate(_PLAIN_PUNCTUATION)
    return _NUMBER_AS_FLOAT.sub(r"\1", folded)


def check_distinct(names: Iterable[str]) -> None:
    """Ratings take `Ana` and `ANA` for one player, and `O'Neil` and `O’Neil`. So must a match."""
    seen: dict[str, str] = {}
    for name in names:
        if (key := name_key(name)) in seen:
            alike = "" if seen[key] == name else f", which ratings cannot tell from {seen[key]!r}"
            raise WhistError(f"two players are called {name!r}{alike}: give each a name of its own")
        seen[key] = name
