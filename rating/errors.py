"""What `rating` raises when the input, not the program, is at fault, and how it names options."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import EllipsisType

_on_command_line = ContextVar("on_command_line", default=False)


class RatingError(ValueError):
    """Games that cannot be read or rated. The message gives the cause, the place and the remedy.

    >>> import rating
    >>> rating.fit([])
    Traceback (most recent call last):
    rating.errors.RatingError: There are no games to rate.
    """


class RatingWarning(UserWarning):
    """Something in the games that deserves a look, though they can still be rated.

    To stop at the first one instead:

    >>> import warnings, rating
    >>> with warnings.catch_warnings(action="error", category=rating.RatingWarning):
    ...     fit = rating.fit(rating.synthetic_games(8, 100)[0], max_iterations=1)
    Traceback (most recent call last):
    rating.errors.RatingWarning: The solver newton did not converge in 1 iteration...
    """


def option(name: str, value: object | EllipsisType = ...) -> str:
    """An option as the caller writes it, for a message: a keyword, or a flag in a command.

    >>> option("half_life"), option("model", "pl"), option("margin", True)
    ('half_life=', "model='pl'", 'margin=True')
    >>> with naming_flags():
    ...     option("half_life"), option("model", "pl"), option("margin", True)
    ('--half-life', '--model pl', '--margin')
    """
    if not _on_command_line.get():
        return f"{name}={'' if value is ... else repr(value)}"
    flag = f"--{name.replace('_', '-')}"
    if value is ... or value is True:
        return flag
    text = ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    is_one_word = text and all(letter.isalnum() or letter in ",._-" for letter in text)
    return f"{flag} {text}" if is_one_word else f'{flag} "{text}"'


@contextmanager
def naming_flags() -> Iterator[None]:
    """Within this, `option` gives flags. The command line runs every command so."""
    token = _on_command_line.set(True)
    try:
        yield
    finally:
        _on_command_line.reset(token)
