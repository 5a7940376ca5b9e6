"""Who sits where in a run of deals."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from whist.game.cards import SEATS, Seat

Integers = NDArray[np.int64]


class Sitting(NamedTuple):
    """One deal. `players` are places in the header's list, from North to West."""

    number: int
    board: int
    dealer: Seat
    players: tuple[int, ...]


@dataclass(frozen=True)
class Sittings:
    """The fields of `Sitting`, with a row for each deal."""

    numbers: Integers
    boards: Integers
    dealers: Integers
    players: Integers

    def __iter__(self) -> Iterator[Sitting]:
        dealers = [SEATS[dealer] for dealer in self.dealers.tolist()]
        players = map(tuple, self.players.tolist())
        return map(Sitting, self.numbers.tolist(), self.boards.tolist(), dealers, players)
