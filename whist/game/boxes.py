"""A table in a box, an array of one. Python hands that to compiled code ten times as fast."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.game.tricks import TABLE, Hands, legal_cards, play_card
from whist.kernel.jit import compiled

Box: TypeAlias = NDArray[np.void]


def boxed(table_bytes: bytes) -> Box:
    return np.frombuffer(bytearray(table_bytes), TABLE)


@compiled
def legal_in(box: Box, hands: Hands) -> int:
    return legal_cards(box[0], hands[box[0].turn])


@compiled
def play_in(box: Box, hands: Hands, card: int) -> tuple[int, int]:
    """Play a card. Returns whose turn it is then, and their legal cards: none at the end."""
    play_card(box[0], hands, card)
    return box[0].turn, legal_in(box, hands)
