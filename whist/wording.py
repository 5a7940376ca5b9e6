"""Numbers, lists and file names as they stand in a sentence."""

import re
import shlex
import sys
from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def signed(points: int | None) -> str:
    return "" if points is None else f"{points:+}" if points else "0"


def shorten(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def listed(words: Sequence[str], joiner: str = "and") -> str:
    *most, last = words
    return f"{', '.join(most)} {joiner} {last}" if most else last


def sentence(clause: str) -> str:
    return clause[0].upper() + clause[1:] + ("" if clause[-1] in ".?" else ".")


def as_argument(text: object) -> str:
    """Quoted for the shell of this system, to stand in a command that people will copy."""
    if sys.platform != "win32":
        return shlex.quote(str(text))
    return str(text) if re.fullmatch(r"[\w.:\\/=-]+", str(text)) else f'"{text}"'
