"""The null-window search: can the declarers force one of the wanted totals?"""

import threading
from typing import Any, TypeAlias

import numpy as np

from whist.game.tricks import TABLE, Hands, Table, following
from whist.kernel.bitboard import DECK, below, count, highest, in_suit, suit_of
from whist.kernel.jit import compiled
from whist.solver.bounds import evident_answer
from whist.solver.ordering import most_promising, prioritise
from whist.solver.position import POSITION, Position, advance, down_to, relevant_before, set_up
from whist.solver.relaxed_search import RELAXED, can_hold
from whist.solver.transpositions import (
    HOLDS,
    MAX_PATTERNS,
    TRANSPOSITIONS,
    UNKNOWN,
    recall,
    remember,
)

WORKSPACE = np.dtype(
    [
        ("nodes", np.int64),  # The cards tried so far.
        ("node_budget", np.int64),
        ("table", TABLE),
        ("hands", np.int64, 4),
        ("line", POSITION, 53),  # An explicit stack: Numba cannot cache recursive code safely.
        ("relaxed", RELAXED),
        ("known", TRANSPOSITIONS),
    ],
    align=True,
)
Workspace: TypeAlias = Any

_this_thread = threading.local()


def new_workspace() -> Workspace:
    """All the memory that solving needs, for one thread. Only the pages it touches are taken."""
    workspace = np.zeros(1, WORKSPACE)[0]
    workspace["known"]["capacity"] = MAX_PATTERNS
    return workspace


def thread_workspace() -> Workspace:
    if not hasattr(_this_thread, "workspace"):
        _this_thread.workspace = new_workspace()
    return _this_thread.workspace


@compiled
def can_force(workspace: Workspace, table: Table, hands: Hands, totals: int) -> int:
    """Whether the declarers can end on one of `totals`; UNKNOWN if the budget runs out."""
    set_up(workspace.line[0], table, hands, totals)
    depth = 0
    while True:
        position = workspace.line[depth]
        answer = UNKNOWN if position.trick else _short_cut(workspace, position)
        if answer == UNKNOWN:
            _list_cards(position)

        while answer != UNKNOWN:
            if not depth:
                return answer
            depth -= 1
            after, position = position, workspace.line[depth]
            relevant = relevant_before(position, after)
            if answer == position.declarers >> position.turn & 1:
                position.relevant = relevant
            else:
                _rule_out(position, relevant)
                if position.untried:
                    break
            if not position.trick:
                remember(workspace.known, position, answer)

        if workspace.nodes >= workspace.node_budget:
            return UNKNOWN
        workspace.nodes += 1
        position.card = most_promising(position)
        depth += 1
        advance(position, workspace.line[depth])


@compiled
def _short_cut(workspace: Workspace, position: Position) -> int:
    """The answer at the start of a trick, if it can be had without trying the cards."""
    answer = evident_answer(position)
    if answer == UNKNOWN:
        answer = recall(workspace.known, position)
    if answer == UNKNOWN and position.ducking:
        spare = workspace.node_budget - workspace.nodes
        holds, nodes = can_hold(workspace.relaxed, position, spare)
        workspace.nodes += nodes
        if holds:
            answer, position.relevant = HOLDS, DECK
    return answer


@compiled
def _list_cards(position: Position) -> None:
    """List the cards worth trying: of touching cards, the highest stands for all."""
    cards = following(position.hands[position.turn], position.led) & ~position.barred
    position.untried = cards & ~(cards >> 1)
    position.relevant = 0
    if count(position.untried) > 1:
        prioritise(position)


@compiled
def _rule_out(position: Position, relevant: int) -> None:
    """Strike off a card that failed, and the others that would fail for the same reason."""
    card = position.card
    if relevant >> card & 1:
        # It stood for the cards that it touches, so their ranks matter too.
        gap = highest(below(~position.hands[position.turn], card))
        relevant |= down_to(max(gap + 1, 16 * suit_of(card)))
        position.untried ^= 1 << card
    else:
        position.untried &= ~in_suit(~relevant, suit_of(card))
    position.relevant |= relevant
