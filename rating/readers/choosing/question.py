"""The likely readings of a file, put to whoever gave it."""

import os
import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rating.errors import RatingError, option
from rating.games.names import quote, split_side, tidy
from rating.readers.account import Reading

_PLAIN_WORD = re.compile(r"[\w@+:./\\-]+")


@dataclass(frozen=True)
class Choice:
    """`games` are a few of the reading's, in words, and `flags` are all that it takes."""

    title: str
    games: Sequence[str]
    flags: Mapping[str, Any]
    reading: Reading
    unlikeliness: float


@dataclass(frozen=True)
class Question:
    """`path` is the source as it was given, if that was a path."""

    cause: str
    choices: Sequence[Choice]
    path: str | None

    def listing(self, with_commands: bool = True) -> str:
        lines = [self.cause]
        for number, choice in enumerate(self.choices, start=1):
            lines += ["", f"{number}. {choice.title}", *(f"     {game}" for game in choice.games)]
            lines += [self.command(choice)] if with_commands else []
        return "\n".join(lines)

    def command(self, choice: Choice) -> str:
        """A whole command that takes this reading, or the call in Python."""
        if not option("sheet").startswith("-"):
            keywords = (
                option(k, list(v) if isinstance(v, tuple) else v) for k, v in choice.flags.items()
            )
            return f"rating.read({', '.join([repr(self.path) if self.path else '...', *keywords])})"
        path = self.path or "-"
        words = ["whist", "rate", f"./{path}" if path.startswith("-") and path != "-" else path]
        for name, value in choice.flags.items():
            words += [option(name)] if value is True else [option(name), _as_typed(value)]
        return " ".join(map(shell_word, words))


# What may answer a question. None leaves it open.
Ask = Callable[[Question], Choice | None]


class Unanswered(RatingError):
    """A question that nobody answered, with a command for each choice."""


def refuse(question: Question) -> Unanswered:
    return Unanswered(f"{question.listing()}\n\nIs none of them right? {advice()}")


def advice() -> str:
    def flags(*names: str) -> str:
        return " and ".join(map(option, names))

    return (
        f"Name the columns with {flags('winners', 'losers')}; with {flags('side_a', 'side_b')}, "
        f"and {option('score_columns')} or {option('result_column')}; with "
        f"{flags('player_column', 'points_column')}; or, for a column a player, with "
        f"{option('players')}. Leave one out with {option('ignore')}. If there is no header, give "
        f"one such as {option('header', ['winners', 'losers'])}."
    )


def shell_word(text: str, windows: bool = os.name == "nt") -> str:
    """One argument, as a POSIX shell or cmd.exe must be given it."""
    text = text if text.isprintable() else tidy(text)
    if not windows:
        return shlex.quote(text)
    if _PLAIN_WORD.fullmatch(text):
        return text
    # Backslashes count only before a quote. cmd.exe fills in %NAME%, but not %"NAME"%.
    parts = (re.sub(r'(\\*)("|$)', r"\1\1\2\2", part) for part in text.split("%"))
    return "%".join(f'"{part}"' if part else "" for part in parts) or '""'


def _as_typed(value: object) -> str:
    if not isinstance(value, tuple):
        return {"\t": "tab"}.get(str(value), str(value))
    are_plain = split_side(",".join(value), [","]) == list(value)
    return ",".join(value if are_plain else map(quote, value))
