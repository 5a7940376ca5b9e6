"""Sections that a caller adds to the page."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rating.errors import RatingError

_FIGURE = re.compile(r"[-+−]?\.?\d|[-–]?$")


@dataclass(frozen=True)
class Section:
    """A part of your own for `rating.html_report`: a heading, then paragraphs, then a table.

    Everything is plain text, and is never read as HTML. A blank line in `text` starts a paragraph.
    Each of the `rows` has a cell for each of the `columns`, or else `RatingError` is raised. Cells
    are shown by `str()`, and a column of figures is aligned to the right.

    >>> import rating
    >>> games, _ = rating.synthetic_games(players=4, games=20)
    >>> cakes = rating.Section("Cakes", "Who baked.", ["Player", "Cakes"], [["p1", 3], ["p2", 1]])
    >>> "<h2>Cakes</h2>" in rating.html_report(games, rating.fit(games), sections=[cakes])
    True
    """

    title: str
    text: str = ""
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()

    def __post_init__(self) -> None:
        for number, row in enumerate(self.rows, 1):
            if len(row) != len(self.columns):
                raise RatingError(
                    f"Row {number} of the section {self.title!r} has {len(row)} cells, "
                    f"and there are {len(self.columns)} columns."
                )


def figure_columns(section: Section) -> list[bool]:
    """For each column, whether all its cells start with a number."""
    return [
        all(_FIGURE.match(str(row[place])) for row in section.rows)
        for place in range(len(section.columns))
    ]
