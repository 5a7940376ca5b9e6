"""A deal as it is reported from the table: checked against the rules, and scored by the engine."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from whist.errors import WhistError
from whist.game.calls import SPECIALS
from whist.game.cards import SEATS, Suit
from whist.game.contracts import Contract, ContractKind, Goal
from whist.game.rules import Rules
from whist.game.scoring import Outcome, settle_counts
from whist.wording import listed

QUEENS = 4
SUIT_CONTRACTS = {2: ContractKind.TEAM, 1: ContractKind.ALONE}  # By the number of declarers.


@dataclass(frozen=True)
class Entry:
    """`counts` are the tricks of each declaring side. In a Chasse they are each name's queens."""

    kind: ContractKind
    names: tuple[str, ...]
    counts: tuple[int, ...]
    bid: int | None = None
    trump: Suit | None = None

    @property
    def is_chasse(self) -> bool:
        return self.kind.terms.goal is Goal.AVOID_QUEENS


@dataclass(frozen=True)
class Scored:
    """An entry with one declaring side at most, and its outcome by place at the table."""

    entry: Entry
    outcome: Outcome


def possible_declarers(kind: ContractKind) -> tuple[int, ...]:
    if kind is ContractKind.TEAM or kind.terms.aces:
        return (2,)
    return (1, 2) if kind.terms.joinable else (1,)


def possible_bids(kind: ContractKind, rules: Rules) -> Sequence[int]:
    """The numbers of tricks that this contract can be played for."""
    target = kind.terms.target or 0
    if kind in SUIT_CONTRACTS.values():
        return range(target, 14)
    return tuple(dict.fromkeys(rules.trou_targets)) if kind.terms.aces else (target,)


def tricks_played(kind: ContractKind) -> int:
    return 13 - kind.terms.discards


def score(entry: Entry, table: Sequence[str], rules: Rules) -> list[Scored]:
    """The one result of a deal among the four at `table`, or the two of two misères.

    Raises `WhistError` if no deal can have ended so.
    """
    _check_names(entry, table)
    if entry.is_chasse:
        _check_queens(entry, rules)
        return [_settle(entry, table, rules)]
    _check_declarers(entry)
    _check_tricks(entry)
    _check_trump(entry)
    entry = replace(entry, bid=_bid(entry, rules))
    if len(entry.counts) == 1:
        return [_settle(entry, table, rules)]
    sides = zip(entry.names, entry.counts, strict=True)
    return [_settle(replace(entry, names=(name,), counts=(n,)), table, rules) for name, n in sides]


def _settle(entry: Entry, names: Sequence[str], rules: Rules) -> Scored:
    seats = tuple(SEATS[names.index(name)] for name in entry.names)
    contract = Contract(entry.kind, () if entry.is_chasse else seats, entry.trump, entry.bid)
    by_seat = dict(zip(seats, entry.counts, strict=False))  # Partners have one count.
    counts, none = [by_seat.get(seat, 0) for seat in SEATS], [0] * len(SEATS)
    tricks, queens = (none, counts) if entry.is_chasse else (counts, none)
    return Scored(entry, settle_counts(contract, tricks, queens, rules))


def _check_names(entry: Entry, table: Sequence[str]) -> None:
    for name in entry.names:
        if name not in table:
            raise WhistError(
                f"{name} sits this deal out. If it is someone else who does, type their name "
                "and `out` first"
            )
        if entry.names.count(name) > 1:
            raise WhistError(f"{name} is named twice")


def _check_queens(entry: Entry, rules: Rules) -> None:
    label = entry.kind.label
    if rules.redeal_instead_of_chasse:
        raise WhistError(f"by the house rules there is no {label}: the same dealer deals again")
    if len(entry.counts) != len(entry.names) or not entry.names or min(entry.counts) < 0:
        raise WhistError(f"in a {label}, name each player who took queens, and say how many")
    if sum(entry.counts) != QUEENS:
        raise WhistError(f"there are {QUEENS} queens, and these add up to {sum(entry.counts)}")


def _check_declarers(entry: Entry) -> None:
    if len(entry.names) not in (sizes := possible_declarers(entry.kind)):
        wanted = listed([str(size) for size in sizes], "or")
        raise WhistError(
            f"the contract {entry.kind.label} takes {wanted} of the players, not {len(entry.names)}"
        )


def _check_tricks(entry: Entry) -> None:
    sides = len(entry.names) if entry.kind.terms.goal is Goal.EXACTLY else 1
    if len(entry.counts) != sides:
        example = "as in `took 9`" if sides == 1 else "for each, as in `took 0 and 2`"
        raise WhistError(f"say how many tricks were taken, {example}")
    most = tricks_played(entry.kind)
    if min(entry.counts) < 0 or sum(entry.counts) > most:
        taken = listed([str(count) for count in entry.counts])
        raise WhistError(f"this deal has {most} tricks, so nobody took {taken}")


def _check_trump(entry: Entry) -> None:
    kind, terms = entry.kind, entry.kind.terms
    is_named = any(call.suit and called is kind for call, called in SPECIALS.items())
    if entry.trump and not (is_named or terms.aces or kind in SUIT_CONTRACTS.values()):
        raise WhistError(f"the contract {kind.label} has no trump")
    if entry.trump and terms.trump and entry.trump is not terms.trump:
        raise WhistError(f"in the contract {kind.label}, trump is {terms.trump}")


def _bid(entry: Entry, rules: Rules) -> int:
    """A suit contract must state it. A Trou's is the one for a lead of the key card."""
    bids, is_bid = possible_bids(entry.kind, rules), entry.kind in SUIT_CONTRACTS.values()
    if entry.bid in bids or (entry.bid is None and not is_bid):
        return bids[0] if entry.bid is None else entry.bid
    wanted = f"{bids[0]} to {bids[-1]}" if is_bid else listed([str(bid) for bid in bids], "or")
    fault = "so say how many were bid" if entry.bid is None else f"not for {entry.bid}"
    raise WhistError(f"the contract {entry.kind.label} is for {wanted} tricks, {fault}")
