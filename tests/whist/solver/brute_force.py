"""The reference: minimax over every legal card, by the engine's own rules of play.

It knows nothing of relative ranks, touching cards or bounds. Plain alpha-beta cut-offs and
compilation are all that make thousands of five-trick endings affordable.
"""

import numba
import numpy as np

from tests.whist.solver.positions import cards_in
from whist.game.tricks import (
    AT_LEAST,
    TABLE,
    is_declarer,
    legal_cards,
    play_card,
    side_tricks,
    succeeds,
)
from whist.kernel.bitboard import lowest


@numba.njit
def liking(table, total):
    miss = 2 * abs(total - table.target) - (total < table.target)
    return total if table.goal == AT_LEAST else -miss


@numba.njit
def _merit(table):
    """The outcome as one number: how well it suits the declarers, then their total, then made."""
    total = side_tricks(table, table.declarers)
    return 32 * liking(table, total) + 2 * total + succeeds(table, lowest(table.declarers))


@numba.njit(_nrt=False)  # Counting references to the arrays would take half the time.
def _after(tables, hands, depth, card, floor, ceiling):
    tables[depth + 1] = tables[depth]
    for seat in range(4):
        hands[depth + 1, seat] = hands[depth, seat]
    table = tables[depth + 1]
    play_card(table, hands[depth + 1], card)
    if not table.tricks_left:
        return _merit(table)
    declaring = is_declarer(table, table.turn)
    cards = legal_cards(table, hands[depth + 1, table.turn])
    while cards and floor < ceiling:
        merit = _after(tables, hands, depth + 1, lowest(cards), floor, ceiling)
        floor, ceiling = (max(floor, merit), ceiling) if declaring else (floor, min(ceiling, merit))
        cards &= cards - 1
    return floor if declaring else ceiling


def brute_force(table, hands):
    """For each legal card, the declarers' final total and whether the contract is made."""
    tables, lines = np.zeros(53, TABLE), np.zeros((53, 4), np.int64)
    tables[0], lines[0] = table, hands
    cards = cards_in(legal_cards(table, hands[table["turn"]]))
    merits = {card: _after(tables, lines, 0, card, -9999, 9999) for card in cards}
    return {card: divmod(merit % 32, 2) for card, merit in merits.items()}
