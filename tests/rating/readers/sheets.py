"""What the readers' tests share."""

import io
import warnings
from pathlib import Path

import pytest

import rating
from rating.errors import naming_flags
from rating.readers.choosing.question import Unanswered
from rating.readers.flags import ReadingFlags
from rating.readers.read import read_all

INPUTS = Path(__file__).parent / "inputs"
EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


def read_warned(source, **options):
    """The games and the warnings. A string or bytes are the content of a file.

    Messages name flags, as on the command line.
    """
    if isinstance(source, str | bytes):
        source = io.BytesIO(source.encode() if isinstance(source, str) else source)
    with warnings.catch_warnings(record=True) as caught, naming_flags():
        warnings.simplefilter("always")
        games = rating.read(source, **options)
    assert all(warning.category is rating.RatingWarning for warning in caught), caught[0]
    return games, "\n".join(str(warning.message) for warning in caught)


def read(source, **options):
    """The games of a source that must give no warning."""
    games, warned = read_warned(source, **options)
    assert not warned, warned
    return games


def refusal(source, **options):
    with pytest.raises(rating.RatingError) as error:
        read_warned(source, **options)
    return str(error.value)


def results(games):
    """Each game as `Ana+Bo>Cleo`, with `=` for a tie and `*3` for a weight."""
    return [
        ("=" if game.tied else ">").join("+".join(sorted(side)) for side in game.sides)
        + (f"*{game.weight:g}" if game.weight != 1 else "")
        for game in games
    ]


def read_or_ask(source, **flags):
    """The games, and no choices; or None, and the choices of the question that was put."""
    if isinstance(source, str | bytes):
        source = io.BytesIO(source.encode() if isinstance(source, str) else source)
    questions = []
    try:
        with naming_flags():
            given = ReadingFlags.given(**flags)
            return read_all([source], given, id, id, questions.append).games, []
    except Unanswered:
        return None, questions[0].choices
