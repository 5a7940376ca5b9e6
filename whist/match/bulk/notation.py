"""The `hands` and `actions` of many deals at once.

Each word is looked up in a table of one width, padded with zero bytes, which are then deleted.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from whist.bots.heuristic.self_play import NOTATION, PlayedDeals
from whist.game.cards import SEATS, Seat, format_hands

Words = NDArray[np.bytes_]

_SUIT_SHIFTS = np.array([0, 48, 32, 16])  # Spades, hearts, diamonds, clubs.
_OPENINGS = np.array([f"{seat.letter}:" for seat in SEATS], "S")
_AFTER_HOLDING = np.frombuffer(b"... ... ... ...\n", np.uint8)
_NO_ACTION = len(NOTATION)
_CARDS = np.array([f" {word}" * (len(word) == 2) for word in NOTATION] + [""], "S")
_CALLS = np.array([f" {word}" * (len(word) > 2) for word in NOTATION] + [""], "S")


def written_hands(played: PlayedDeals) -> list[str]:
    dealers = played["dealer"]
    hands = np.take_along_axis(played["dealt"], (dealers[:, None] + np.arange(4)) % 4, axis=1)
    holdings = _holdings()[hands[..., None] >> _SUIT_SHIFTS & 0x1FFF]
    letters = holdings.view(np.uint8).reshape(len(played), 16, -1)
    letters[:, :, -1] = _AFTER_HOLDING
    return _text(_OPENINGS[dealers], holdings).splitlines()


def written_actions(played: PlayedDeals) -> list[str]:
    lengths = played["length"]
    places = np.arange(lengths.max())
    actions = np.where(places < lengths[:, None], played["actions"][:, : len(places)], _NO_ACTION)
    cards = _CARDS[actions]
    most_calls = (lengths - np.count_nonzero(cards, axis=1)).max()
    starts = np.full(len(played), b"\n")
    return _text(starts, _CALLS[actions[:, :most_calls]], cards).split("\n ")[1:]


def _text(*columns: Words) -> str:
    rows = np.hstack([words.view(np.uint8).reshape(len(words), -1) for words in columns])
    return rows.tobytes().translate(None, b"\0").decode()


@cache
def _holdings() -> Words:
    """The ranks of each holding in one suit, with a byte to spare."""
    hands = (format_hands([spades, 0, 0, 0], Seat.NORTH) for spades in range(1 << 13))
    return np.array([text[2:].partition(".")[0] for text in hands], "S14")
