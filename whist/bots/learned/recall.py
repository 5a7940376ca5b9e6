"""From a seat's view to a position, and between the game's actions and their numbers."""

import numpy as np
from numpy.typing import NDArray

from whist.bots.heuristic.bidding import CALLS, situation
from whist.bots.learned.position import Positions, blank_positions, note_call, note_card
from whist.game.auction import Phase
from whist.game.boxes import boxed
from whist.game.calls import Action
from whist.game.cards import CARDS
from whist.game.tricks import NO_SUIT
from whist.game.view import View
from whist.kernel.bitboard import suit_of
from whist.kernel.interpreting import compiled_when_busy
from whist.kernel.jit import compiled

NUMBERS: dict[Action, int] = {call: number for number, call in enumerate(CALLS)}
NUMBERS |= {card: int(card) for card in CARDS.values()}


def action_at(view: View, number: int) -> Action:
    return CARDS[number] if view.table_bytes else CALLS[number]


def recall(view: View) -> Positions:
    """One position, as the seat to act knows it. The other hands are empty."""
    positions = blank_positions(1)
    position = positions[0]
    position["seat"], position["dealer"] = view.seat, view.dealer
    position["hands"][view.seat] = view.hand_bits
    if view.trou:
        position["announcer"] = view.trou.declarers[0]
    if not view.table_bytes:
        position["legal_calls"] = situation(view.auction).legal
    else:
        positions["table"] = boxed(view.table_bytes)
    if view.phase is Phase.DISCARD:
        position["to_discard"] = 0b1111  # Whoever has discarded already did so unseen.
    elif view.discard is not None:
        position["discards"][view.seat] = 1 << view.discard
    history = [64 * seat + NUMBERS[action] for seat, action in view.calls + view.plays]
    note = _note_all if view.table_bytes else _note_calls
    note(positions, np.array(history, np.int64), len(view.calls))
    return positions


@compiled
def _note_all(positions: Positions, history: NDArray[np.int64], calls: int) -> None:
    position = positions[0]
    for turn in range(calls):
        note_call(position, history[turn] >> 6, history[turn] & 63)
    for turn in range(calls, len(history)):
        lead = turn - (turn - calls) % 4
        led = NO_SUIT if lead == turn else suit_of(history[lead] & 63)
        note_card(position, history[turn] >> 6, history[turn] & 63, led)


_note_calls = compiled_when_busy(_note_all)
