"""Lines of a log, written in compiled code by filling in the blanks of a form.

A form is a line of ASCII in which each byte from 128 up is a blank.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic_core import to_json

from whist.bots.heuristic.self_play import NOTATION, PlayedDeals
from whist.game.cards import RANK_LETTERS, SEATS
from whist.kernel.bitboard import highest
from whist.kernel.jit import compiled, inlined
from whist.match.sittings import Integers, Sittings

Letters = NDArray[np.uint8]

# The last three are followed by one blank for each further seat, or game.
DEAL, BOARD, HANDS, ACTIONS, NAME, TRICKS, LUCK = 128, 129, 130, 131, 132, 136, 140

_NEWLINE, _SPACE, _MINUS, _POINT, _ZERO, _COLON = b"\n -.0:"
_RANKS = np.frombuffer(RANK_LETTERS.encode(), np.uint8)
_SEATS = np.frombuffer("".join(seat.letter for seat in SEATS).encode(), np.uint8)
_SUIT_SHIFTS = (0, 48, 32, 16)  # Spades, hearts, diamonds, clubs.
_MOST_NAMES = 16  # In one line.
_MOST_BYTES = 3000  # For all the other blanks of one line.


def _spelled(words: Sequence[bytes]) -> Letters:
    """A row for each word, with at least one zero after it."""
    return np.array(words, f"S{max(map(len, words)) + 1}").view(np.uint8).reshape(len(words), -1)


_ACTIONS = _spelled([word.encode() for word in NOTATION])


def filled_in(
    forms: bytes, played: PlayedDeals, sittings: Sittings, luck: Integers, names: Sequence[str]
) -> bytes:
    """`forms` has a line for each deal. `luck` is in thousandths, by deal and game."""
    spellings = _spelled([to_json(name)[1:-1] for name in names])
    room = _MOST_BYTES + _MOST_NAMES * spellings.shape[1]
    text = np.empty(len(forms) + room * len(played), np.uint8)
    seated = np.column_stack([sittings.players, sittings.numbers, sittings.boards])
    size = _fill(text, np.frombuffer(forms, np.uint8), played, seated, luck, spellings)
    return text[:size].tobytes()


@compiled
def _fill(
    text: Letters,
    forms: Letters,
    played: PlayedDeals,
    seated: Integers,  # For each deal: its four players, its number and its board.
    luck: Integers,
    names: Letters,
) -> int:
    """Like each function below, it writes at `end` of the text, and returns the new end."""
    row = end = 0
    for byte in forms:
        if byte < DEAL:
            text[end] = byte
            end += 1
            row += byte == _NEWLINE
        elif byte >= LUCK:
            end = _thousandths(text, end, luck[row, byte - LUCK])
        elif byte >= TRICKS:
            end = _number(text, end, played[row].table.tricks[byte - TRICKS])
        elif byte >= NAME:
            end = _word(text, end, names, seated[row, byte - NAME])
        elif byte == ACTIONS:
            end = _actions(text, end, played[row])
        elif byte == HANDS:
            end = _hands(text, end, played[row])
        else:
            end = _number(text, end, seated[row, 4 if byte == DEAL else 5])
    return end


@compiled
def _hands(text: Letters, end: int, deal: Any) -> int:
    text[end], text[end + 1] = _SEATS[deal.dealer], _COLON
    end += 2
    for seat in range(deal.dealer, deal.dealer + 4):
        for shift in _SUIT_SHIFTS:
            holding = deal.dealt[seat % 4] >> shift & 0x1FFF
            while holding:
                text[end] = _RANKS[highest(holding)]
                holding ^= 1 << highest(holding)
                end += 1
            text[end] = _POINT
            end += 1
        text[end - 1] = _SPACE
    return end - 1


@compiled
def _actions(text: Letters, end: int, deal: Any) -> int:
    for place in range(deal.length):
        end = _word(text, end, _ACTIONS, deal.actions[place])
        text[end] = _SPACE
        end += 1
    return end - 1


@inlined
def _word(text: Letters, end: int, words: Letters, row: int) -> int:
    length = 0
    while words[row, length]:
        text[end + length] = words[row, length]
        length += 1
    return end + length


@compiled
def _number(text: Letters, end: int, number: int) -> int:
    digits, rest = 1, number // 10
    while rest:
        digits, rest = digits + 1, rest // 10
    for place in range(end + digits - 1, end - 1, -1):
        text[place] = _ZERO + number % 10
        number //= 10
    return end + digits


@compiled
def _thousandths(text: Letters, end: int, thousandths: int) -> int:
    """As Python writes a float: with one decimal at least, and no zeros to spare."""
    text[end] = _MINUS
    point = _number(text, end + (thousandths < 0), abs(thousandths) // 1000)
    end = _number(text, point, 1000 + abs(thousandths) % 1000)
    text[point] = _POINT  # In place of that leading 1.
    while end > point + 2 and text[end - 1] == _ZERO:
        end -= 1
    return end
