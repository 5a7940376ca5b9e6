"""Points in columns, a player to each, as on a paper score sheet."""

from collections.abc import Sequence
from itertools import islice

from rich.cells import cell_len, set_cell_size

from whist.wording import shorten, signed

Row = tuple[str, Sequence[int | None]]  # A label, and each player's points unless they sat out.
_WIDTH = 78
_LONGEST_LABEL = 34
_LONGEST_NAME = 9


def score_table(names: Sequence[str], rows: Sequence[Row]) -> list[str]:
    """Its lines fit 80 columns. Players for whom there is no room get a further table below."""
    labels = ["", *(shorten(label, _LONGEST_LABEL) for label, _ in rows)]
    margin = max(map(cell_len, labels))
    columns = [
        [name, *(signed(points[place]) for _, points in rows)]
        for place, name in enumerate(_headings(names))
    ]
    width = 2 + max(cell_len(cell) for column in columns for cell in column)
    lines, remaining = [], iter(columns)
    while block := list(islice(remaining, max((_WIDTH - margin) // width, 1))):
        for label, *cells in zip(labels, *block, strict=True):
            padded = [" " * (width - cell_len(cell)) + cell for cell in cells]
            lines.append("".join([set_cell_size(label, margin), *padded]).rstrip())
    return lines


def contract_summary(label: str, target: int | None, who: str) -> str:
    """`Team 8, Ana+Bo`, `Petite Misère, Cleo` or `Chasse`."""
    contract = f"{label} {target}" if target else label
    return f"{contract}, {who}" if who else contract


def _headings(names: Sequence[str]) -> Sequence[str]:
    short = [shorten(name, _LONGEST_NAME) for name in names]
    return short if len(set(short)) == len(short) else names
