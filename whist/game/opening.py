"""What the cards as dealt settle: whether there is a Trou, and the table at the first lead."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from whist.game.auction import Auction, open_auction
from whist.game.cards import SEATS, SUITS, Seat, bits_of
from whist.game.contracts import Contract, Goal
from whist.game.rules import Rules
from whist.game.tricks import (
    NO_SUIT,
    TABLE,
    Hands,
    Table,
    is_declarer,
    new_table,
    trou_key,
)
from whist.kernel.bitboard import ACES, DECK, count
from whist.kernel.interpreting import compiled_when_busy
from whist.kernel.jit import compiled


def announce(hands: Sequence[int] | Hands, dealer: Seat) -> Auction:
    """The auction before any call, with the Trou that these hands may hold."""
    announcer, aces = _most_aces(np.asarray(hands, np.int64))
    return open_auction(dealer, SEATS[announcer], aces)


@compiled
def most_aces(hands: Hands) -> tuple[int, int]:
    """The first seat with the most aces, and how many: it announces the Trou, if there is one."""
    holder = 0
    for seat in range(1, 4):
        if count(hands[seat] & ACES) > count(hands[holder] & ACES):
            holder = seat
    return holder, count(hands[holder] & ACES)


_most_aces = compiled_when_busy(most_aces)


def contract_to_play(auction: Auction, rules: Rules) -> Contract | None:
    """What a finished auction leads to, or `None` for a void deal."""
    contract = auction.contract
    if rules.redeal_instead_of_chasse and contract and not contract.declarers:
        return None
    return contract


def open_table(contract: Contract, hands: Sequence[int], dealer: Seat, rules: Rules) -> Table:
    """The table on which `contract` is about to be played with these hands."""
    table = blank_table(contract, dealer, rules)
    if contract.kind.terms.aces or contract.kind.terms.exposed:
        take_seats(table, np.array(hands, np.int64))
    return table


def blank_table(contract: Contract, dealer: Seat, rules: Rules) -> Table:
    """The part of the table that does not depend on the hands. `take_seats` completes it."""
    return np.frombuffer(bytearray(_blank_table(contract, dealer, rules)), TABLE)[0]


@compiled
def take_seats(table: Table, hands: Hands) -> None:
    """Lay any exposed hand on a blank table, and give the lead to the partner in a Trou."""
    for seat in range(4):
        table.exposed[seat] &= hands[seat]
    if table.trou_target:
        best = -1
        for seat in range(4):
            if not is_declarer(table, seat) and trou_key(table, hands[seat]) > best:
                table.turn, best = seat, trou_key(table, hands[seat])
        table.declarers |= 1 << table.turn


def revealed(contract: Contract, table: Table) -> Contract:
    """The contract after the first lead, which gives a Trou its partner, trump and target."""
    if contract.target is not None or not contract.kind.terms.aces:
        return contract
    (announcer,) = contract.declarers
    partner = SEATS[(int(table["declarers"]) ^ 1 << announcer).bit_length() - 1]
    return Contract(
        contract.kind, (announcer, partner), SUITS[table["trump"]], int(table["target"])
    )


@cache
def _blank_table(contract: Contract, dealer: Seat, rules: Rules) -> bytes:
    terms = contract.kind.terms
    declarer_leads = rules.declarer_leads and terms.declarer_may_lead
    table = new_table(
        goal=terms.goal,
        target=contract.target or 0,
        declarers=bits_of(contract.declarers),
        trump=NO_SUIT if contract.trump is None else contract.trump,
        tricks_left=13 - terms.discards,
        turn=contract.declarers[0] if declarer_leads else dealer.left,
    )
    if terms.aces:
        table["target"], table["trou_target"] = rules.trou_targets
    if terms.exposed:
        table["exposed"][list(contract.declarers)] = DECK
    if terms.goal is Goal.AVOID_QUEENS:
        table["all_queens_win_alone"] = rules.all_queens_win_alone
    return bytes(table.tobytes())
