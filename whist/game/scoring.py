"""From the tricks of a finished deal to its winners, losers and points."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from whist.game.cards import SEATS, Seat
from whist.game.contracts import Contract, ContractKind, Goal
from whist.game.opening import blank_table
from whist.game.rules import Points, Rules
from whist.game.tricks import Table, is_made, succeeds
from whist.kernel.interpreting import uncompiled

# Keeping a score sheet needs no compiler.
_is_made, _succeeds = uncompiled(is_made), uncompiled(succeeds)


@dataclass(frozen=True, slots=True)
class Result:
    """Who won and who lost a deal: one game, for the ratings.

    Attributes:
        winners, losers: The seats on each side.
        margin: In tricks, from the line between made and failed, so 0.5 at the least.
        made: Whether the winners are the declaring side. It is `None` in a Chasse.

    >>> import whist
    >>> deal = whist.play_deal(whist.Deal.shuffled(seed=7), [whist.load_bot("heuristic")] * 4)
    >>> (result,) = deal.outcome.results
    >>> [str(seat) for seat in result.winners], result.made, result.margin
    (['North'], True, 0.5)
    """

    winners: tuple[Seat, ...]
    losers: tuple[Seat, ...]
    margin: float
    made: bool | None


@dataclass(frozen=True, slots=True)
class Outcome:
    """How a deal ended, as found in `deal.outcome`.

    Attributes:
        tricks: How many each seat took, from North to West.
        points: What each seat won or lost. They add up to zero.
        results: Usually one. Two misères give two. A void deal gives none, and so does a Chasse
            that everyone wins or everyone loses.

    >>> import whist
    >>> deal = whist.play_deal(whist.Deal.shuffled(seed=7), [whist.load_bot("heuristic")] * 4)
    >>> deal.outcome.tricks, deal.outcome.points
    ((9, 0, 2, 2), (30, -10, -10, -10))
    """

    tricks: tuple[int, ...] = (0, 0, 0, 0)
    points: tuple[int, ...] = (0, 0, 0, 0)
    results: tuple[Result, ...] = ()


def settle(contract: Contract, table: Table, scale: Points) -> Outcome:
    tricks = tuple(table["tricks"].tolist())
    if contract.kind.terms.goal is Goal.AVOID_QUEENS:
        return _settle_chasse(table, tricks, scale)
    taken = [sum(map(tricks.__getitem__, side)) for side in declaring_sides(contract)]
    return Outcome(tricks, *_settle_sides(contract, tuple(taken), scale))


def settle_counts(
    contract: Contract, tricks: Sequence[int], queens: Sequence[int], rules: Rules
) -> Outcome:
    """Score a deal played with real cards, from the tricks and queens that each seat took."""
    table = blank_table(contract, Seat.NORTH, rules)
    table["tricks"], table["queens"] = tricks, queens
    return settle(contract, table, rules.points)


def most_points(scale: Points) -> int:
    """A bound on what one seat can win or lose in a deal."""
    most = 0
    for kind in ContractKind:
        lowest, payers = kind.terms.target or 0, 3 + kind.terms.joinable
        for target in range(lowest, 14) if kind.terms.stake.per_trick_short else [lowest]:
            for taken in range(14):
                amount = stake(Contract(kind, target=target), taken, taken >= target, scale)
                most = max(most, payers * abs(amount))
    return most


@lru_cache(maxsize=1 << 14)
def _settle_sides(
    contract: Contract, tricks: tuple[int, ...], scale: Points
) -> tuple[tuple[int, ...], tuple[Result, ...]]:
    """The points and results, from the tricks of each declaring side."""
    points, results = [0, 0, 0, 0], []
    for side, taken in zip(declaring_sides(contract), tricks, strict=True):
        made = _is_made(contract.is_exact, taken, contract.target or 0)
        defenders, amount = _others(side), stake(contract, taken, made, scale)
        for seat in defenders:
            points[seat] -= amount
        for seat in side:
            points[seat] += amount * len(defenders) // len(side)
        margin = abs(taken - (contract.target or 0)) + (0.5 if made else -0.5)
        winners, losers = (side, defenders) if made else (defenders, side)
        results.append(Result(winners, losers, margin, made))
    return tuple(points), tuple(results)


def declaring_sides(contract: Contract) -> list[tuple[Seat, ...]]:
    """Partners are one side. Two misères are two, each against the other three players."""
    return [(seat,) for seat in contract.declarers] if contract.is_exact else [contract.declarers]


def stake(contract: Contract, taken: int, made: bool, scale: Points) -> int:
    """What each defender pays the declaring side; negative when the defenders receive."""
    price, target = contract.kind.terms.stake, contract.target or 0
    if made:
        return _amount(scale, (taken == 13 and price.all_tricks) or price.made, taken)
    per_trick_short = _amount(scale, price.per_trick_short, taken) if price.per_trick_short else 0
    return -_amount(scale, price.failed or price.made, target) - per_trick_short * (target - taken)


def _amount(scale: Points, setting: str, tricks: int) -> int:
    """A setting is one amount, or a list that goes by tricks and ends at 13."""
    amounts: int | tuple[int, ...] = getattr(scale, setting)
    return amounts if isinstance(amounts, int) else amounts[tricks - 14]


def _settle_chasse(table: Table, tricks: tuple[int, ...], scale: Points) -> Outcome:
    winners = tuple(seat for seat in SEATS if _succeeds(table, int(seat)))
    losers = _others(winners)
    points = tuple(
        scale.chasse * (len(losers) if seat in winners else -len(winners)) for seat in SEATS
    )
    results = (Result(winners, losers, 0.5, None),) if winners and losers else ()
    return Outcome(tricks, points, results)


def _others(side: tuple[Seat, ...]) -> tuple[Seat, ...]:
    return tuple(seat for seat in SEATS if seat not in side)
