"""The solver's compiled entry points: the worth of each legal card.

Both take a two-sided position: AT_LEAST, or EXACTLY with one declarer. They fill `out`, 64
integers indexed by card, and return False if the node budget ran out, in which case the cards not
reached hold UNKNOWN. Every call starts afresh, so a result never depends on an earlier one.
"""

import numpy as np
from numpy.typing import NDArray

from whist.game.tricks import AT_LEAST, EXACTLY, Hands, Table, legal_cards, play_card, side_tricks
from whist.kernel.bitboard import above, count, highest, lowest, suit_of
from whist.kernel.jit import compiled
from whist.solver.position import all_totals
from whist.solver.relaxed_search import forget
from whist.solver.search import Workspace, can_force
from whist.solver.transpositions import HOLDS, UNKNOWN, clear

NO_BUDGET = 1 << 62


@compiled
def card_values(
    workspace: Workspace, table: Table, hands: Hands, node_budget: int, out: NDArray[np.int64]
) -> bool:
    """For each legal card, the declarers' final total of tricks under best play."""
    return _solve_cards(workspace, table, hands, node_budget, out, np.bool_(True))


@compiled
def cards_made(
    workspace: Workspace, table: Table, hands: Hands, node_budget: int, out: NDArray[np.int64]
) -> bool:
    """For each legal card, 1 if the contract is then made under best play, and 0 if not."""
    return _solve_cards(workspace, table, hands, node_budget, out, np.bool_(False))


@compiled
def has_two_sides(table: Table) -> bool:
    return bool(table.goal == AT_LEAST or (table.goal == EXACTLY and count(table.declarers) == 1))


@compiled
def reset(workspace: Workspace, tricks_left: int, node_budget: int) -> None:
    workspace.nodes, workspace.node_budget = 0, node_budget
    clear(workspace.known, tricks_left + 4)
    forget(workspace.relaxed, 2 * tricks_left)


@compiled
def _solve_cards(
    workspace: Workspace,
    table: Table,
    hands: Hands,
    node_budget: int,
    out: NDArray[np.int64],
    count_tricks: np.bool_,
) -> bool:
    if not has_two_sides(table):
        raise ValueError("a Chasse or two misères at once has no two sides to solve for")
    reset(workspace, table.tricks_left, node_budget)
    for card in range(len(out)):
        out[card] = UNKNOWN
    live = table.trick | hands[0] | hands[1] | hands[2] | hands[3]
    cards = legal_cards(table, hands[table.turn])
    after, last, value = workspace.table, 64, table.target
    while cards:
        card = highest(cards)
        cards ^= 1 << card
        if table.trou_target and suit_of(card) != suit_of(last):  # A new trump.
            clear(workspace.known, workspace.known.slot_bits)
        if table.trou_target or last == 64 or last != lowest(above(live, card)):
            workspace.table = table
            for seat in range(4):
                workspace.hands[seat] = hands[seat]
            play_card(after, workspace.hands, card)
            if count_tricks:
                value = best_total(workspace, after, workspace.hands, value)
            else:
                made = _as_good_as(after, after.target)
                value = can_force(workspace, after, workspace.hands, made)
            if value == UNKNOWN:
                return False
        out[card], last = value, card
    return True


@compiled
def _as_good_as(table: Table, total: int) -> int:
    """The totals that please the declarers at least as much as `total`, as a bit set.

    Under EXACTLY nearer the target is better, and a trick short is better than a trick over.
    """
    if table.goal == AT_LEAST:
        return -1 << total
    mirror = 2 * table.target - total - (total < table.target)
    return all_totals(max(total, mirror)) & -1 << max(min(total, mirror), 0)


@compiled
def best_total(workspace: Workspace, table: Table, hands: Hands, guess: int) -> int:
    """The declarers' final total under best play, found by stepping out from a guess.

    It builds on what `workspace` knows, which must be for the same trump and declarers.
    """
    possible = all_totals(table.tricks_left) << side_tricks(table, table.declarers)
    better = 0  # The totals shown to be out of reach.
    while count(possible) > 1:
        lower = possible & all_totals(guess)
        guess = highest(lower) if lower else lowest(possible)
        hoped = possible & _as_good_as(table, guess)
        if hoped == possible:  # The worst total left needs no proof, so try for any other.
            hoped ^= 1 << guess
        answer = can_force(workspace, table, hands, hoped | better)
        if answer == UNKNOWN:
            return UNKNOWN
        if answer == HOLDS:
            possible = hoped
        else:
            possible, better = possible ^ hoped, better | hoped
    return lowest(possible)
