"""What the cards as dealt settle: whether there is a Trou, and the table at the first lead."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from whist.game.auction import Auction, open_auction
from whist.game.cards import SEATS, SUITS, Seat, bits_of
from whist.game.contracts import TROUS, Contract, ContractKind
from whist.game.rules import Rules
from whist.game.tricks import (
    AT_LEAST,
    AVOID_QUEENS,
    EXACTLY,
    NO_SUIT,
    TABLE,
    Hands,
    Table,
    is_declarer,
    new_table,
)
from whist.kernel.bitboard import ACES, DECK, in_suit
from whist.kernel.jit import compiled

_DECLARER_MAY_LEAD = (ContractKind.ABONDANCE, ContractKind.SOLO_CHELEM)


def announce(hands: Sequence[int], dealer: Seat) -> Auction:
    """The auction before any call, with the Trou that these hands may hold."""
    aces = [(hand & ACES).bit_count() for hand in hands]
    return open_auction(dealer, SEATS[aces.index(max(aces))], max(aces))


def contract_to_play(auction: Auction, rules: Rules) -> Contract | None:
    """What a finished auction leads to, or `None` for a void deal."""
    contract = auction.contract
    if rules.redeal_instead_of_chasse and contract and contract.kind is ContractKind.CHASSE:
        return None
    return contract


def open_table(contract: Contract, hands: Sequence[int], dealer: Seat, rules: Rules) -> Table:
    """The table on which `contract` is about to be played with these hands."""
    table = blank_table(contract, dealer, rules)
    if contract.kind in TROUS or contract.kind is ContractKind.GRANDE_MISERE_SUR_TABLE:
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
        # The fourth ace; in a Trou Royal, the highest heart that the announcer lacks.
        wanted, best = in_suit(DECK, table.trump) or ACES, -1
        for seat in range(4):
            if not is_declarer(table, seat) and hands[seat] & wanted > best:
                table.turn, best = seat, hands[seat] & wanted
        table.declarers |= 1 << table.turn


def revealed(contract: Contract, table: Table) -> Contract:
    """The contract after the first lead, which gives a Trou its partner, trump and target."""
    if contract.target is not None or contract.kind not in TROUS:
        return contract
    (announcer,) = contract.declarers
    partner = SEATS[(int(table["declarers"]) ^ 1 << announcer).bit_length() - 1]
    return Contract(
        contract.kind, (announcer, partner), SUITS[table["trump"]], int(table["target"])
    )


@cache
def _blank_table(contract: Contract, dealer: Seat, rules: Rules) -> bytes:
    kind = contract.kind
    declarer_leads = rules.declarer_leads and kind in _DECLARER_MAY_LEAD
    table = new_table(
        goal=EXACTLY if contract.is_exact else AT_LEAST,
        target=contract.target or 0,
        declarers=bits_of(contract.declarers),
        trump=NO_SUIT if contract.trump is None else contract.trump,
        tricks_left=12 if kind is ContractKind.PETITE_MISERE else 13,
        turn=contract.declarers[0] if declarer_leads else dealer.left,
    )
    if kind in TROUS:
        table["target"], table["trou_target"] = rules.trou_targets
    elif kind is ContractKind.GRANDE_MISERE_SUR_TABLE:
        table["exposed"][list(contract.declarers)] = DECK
    elif kind is ContractKind.CHASSE:
        table["goal"], table["all_queens_win_alone"] = AVOID_QUEENS, rules.all_queens_win_alone
    return bytes(table.tobytes())
