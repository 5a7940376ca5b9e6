"""Try actions on layouts, and see what they earn: payoffs by action, then by layout.

In a playout every seat follows the heuristic and sees only its own hand. The solver instead lets
every seat see all four, and play perfectly. Real players lie between, so endings get some of each.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from whist.bots.endings import (
    Endings,
    Payoffs,
    each_once,
    ending_of,
    endings_with,
    outcome_of,
    payoff,
)
from whist.bots.heuristic.bidding import CALLS, choose_call, situation
from whist.bots.heuristic.playout import choose_card, choose_discard
from whist.game.auction import Auction, Phase
from whist.game.calls import Call
from whist.game.cards import Card, Seat
from whist.game.contracts import Contract
from whist.game.opening import blank_table, contract_to_play, open_table, take_seats
from whist.game.sampling import Layouts
from whist.game.tricks import AT_LEAST, TABLE, Table, is_declarer, must_discard, play_card
from whist.game.view import View
from whist.kernel.jit import compiled
from whist.solver.search import thread_workspace
from whist.solver.values import NO_BUDGET, card_values, cards_made, has_two_sides

SOLVER_TRICKS = 8  # From here on, the solver takes half of the layouts.
REFUTATION_NODES = 10_000  # Enough to find most ways of beating a hand that lies face up.

_NO_CARD = -1


def try_cards(view: View, cards: Sequence[Card], layouts: Layouts) -> Payoffs:
    assert view.contract is not None
    table, hands = view.table, layouts[:, :4]
    endings, solved = np.empty((len(cards), len(layouts)), np.int64), 0
    if table["tricks_left"] <= SOLVER_TRICKS and has_two_sides(table):
        solved = len(layouts) // 2
        endings[:, :solved] = _solve(table, hands[:solved])[:, list(cards)].T
    for row, card in zip(endings, cards, strict=True):
        if view.phase is Phase.DISCARD:
            kept = hands.copy()
            kept[:, view.seat] ^= 1 << card
            row[:] = _play_out(table, kept, _NO_CARD)
        else:
            row[solved:] = _play_out(table, hands[solved:], int(card))
    return _payoffs(endings, view.contract, view)


def try_calls(view: View, calls: Sequence[Call], layouts: Layouts) -> Payoffs:
    dealt, eldest = layouts[:, :4].tolist(), view.dealer.left
    reached = defaultdict(list)
    for index, call in enumerate(calls):
        auction = view.auction.after(call)
        for row, hands in enumerate(dealt):
            reached[_finish(auction, hands, eldest)].append((index, row))

    payoffs = np.zeros((len(calls), len(layouts), 2))
    for auction, trials in reached.items():
        if contract := contract_to_play(auction, view.rules):
            indices, rows = np.array(trials).T
            payoffs[indices, rows] = _try_contract(view, contract, layouts[rows, :4])
    return payoffs


def _payoffs(endings: Endings, contract: Contract, view: View) -> Payoffs:
    return each_once(
        lambda each: payoff(outcome_of(each, contract, view.rules), view.seat), endings
    )


def _finish(auction: Auction, hands: list[int], eldest: Seat) -> Auction:
    while auction.waiting:
        seat = auction.waiting[0]
        call = choose_call(*situation(auction), hands[seat], seat is eldest, 0.0)
        auction = auction.after(CALLS[call])
    return auction


def _try_contract(view: View, contract: Contract, hands: Layouts) -> Payoffs:
    blank = blank_table(contract, view.dealer, view.rules)
    endings = _play_out(blank, hands, _NO_CARD)
    if contract.kind.terms.exposed and contract.is_exact and has_two_sides(blank):
        # The heuristic misses most of what a careful defender sees in a hand that lies face up.
        target = int(blank["target"])
        for row in np.flatnonzero(endings == endings_with(blank, target)):
            if _is_refuted(open_table(contract, hands[row], view.dealer, view.rules), hands[row]):
                endings[row] = endings_with(blank, target + 1)
    return _payoffs(endings, contract, view)


def _is_refuted(table: Table, hands: Layouts) -> bool:
    """Whether a short search finds that best play beats the contract."""
    made = np.empty(64, np.int64)
    finished = cards_made(thread_workspace(), table, hands.copy(), REFUTATION_NODES, made)
    return finished and 1 not in made if is_declarer(table, table["turn"]) else 0 in made


def _solve(table: Table, hands: Layouts) -> Endings:
    """The ending under best play, by layout and card."""
    counts_tricks = table["goal"] == AT_LEAST  # The others score only by whether they are made.
    solve, workspace = card_values if counts_tricks else cards_made, thread_workspace()
    values = np.empty((len(hands), 64), np.int64)
    for each, out in zip(hands.copy(), values, strict=True):
        solve(workspace, table, each, NO_BUDGET, out)
    return endings_with(table, values if counts_tricks else table["target"] + 1 - values)


def _play_out(table: Table, hands: Layouts, first_card: int) -> Endings:
    """The ending of each row of `hands`. Without a first card, it starts from a blank table."""
    tables = np.frombuffer(bytearray(table.tobytes()) * len(hands), TABLE)
    endings = np.empty(len(hands), np.int64)
    _play_all(tables, hands.copy(), first_card, endings)
    return endings


@compiled
def _play_all(tables: Table, layouts: Layouts, first_card: int, endings: Endings) -> None:
    for row in range(len(endings)):  # Without noise the seeds go unused, so `row` will do.
        table, hands = tables[row], layouts[row]
        if first_card == _NO_CARD:
            take_seats(table, hands)
            for seat in range(4):
                if must_discard(table, hands[seat]):
                    hands[seat] ^= 1 << choose_discard(hands[seat], 0.0, row, row)
        else:
            play_card(table, hands, first_card)
        while table.tricks_left:
            play_card(table, hands, choose_card(table, hands[table.turn], 0.0, row))
        endings[row] = ending_of(table)
