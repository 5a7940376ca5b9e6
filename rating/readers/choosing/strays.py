"""Cells under no heading."""

from collections.abc import Collection

import numpy as np

from rating.games.names import name_key, split_side
from rating.readers.account import shown
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats
from rating.readers.evidence.survey import Survey


def check_strays(draft: Draft, survey: Survey, seats: Seats, used: Collection[int]) -> None:
    """A note beside a row does no harm, but a name there means that the row has slipped."""
    frame = draft.frame
    # What stands left of the first heading is a row number.
    first = next(
        (index for index, heading in enumerate(frame.headings) if heading), len(frame.headings)
    )
    strays = [
        frame[i] for i in survey.free if i > first and not frame.headings[i] and i not in used
    ]
    if not strays:
        return
    keys = (name_key(draft.roster.names[player]) for player in np.unique(seats.players))
    players = {key for key in keys if not key.isdigit()}

    def names_player(text: str) -> bool:
        return any(name_key(name) in players for name in split_side(text)[:1])

    def first_stray(row: int) -> str:
        return shown(next(column.cell(row) for column in strays if column.codes[row]))

    for column in strays:
        draft.reject(
            column.map(names_player, np.bool_),
            lambda row: (
                f"{first_stray(row)} stands under no heading; "
                "put a cell of several names in quotes, or join them with +"
            ),
        )
    draft.warn(
        np.any([column.filled() for column in strays], axis=0),
        lambda row: f"{first_stray(row)} stands under no heading, and was not read",
    )
