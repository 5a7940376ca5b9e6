"""From the tricks of a finished deal to its winners, losers and points."""

from dataclasses import dataclass
from functools import lru_cache

from whist.game.cards import SEATS, Seat
from whist.game.contracts import Contract, Goal
from whist.game.rules import Points
from whist.game.tricks import Table, is_made, succeeds


@dataclass(frozen=True, slots=True)
class Result:
    """One game, for the ratings. `margin` is in tricks, from the line between made and failed.

    `made` says whether the winners are the declaring side, and is `None` in a Chasse.
    """

    winners: tuple[Seat, ...]
    losers: tuple[Seat, ...]
    margin: float
    made: bool | None


@dataclass(frozen=True, slots=True)
class Outcome:
    """Tricks and points by seat, and the results: two for two misères, none for a void deal."""

    tricks: tuple[int, ...] = (0, 0, 0, 0)
    points: tuple[int, ...] = (0, 0, 0, 0)
    results: tuple[Result, ...] = ()


def settle(contract: Contract, table: Table, scale: Points) -> Outcome:
    tricks = tuple(table["tricks"].tolist())
    if contract.kind.terms.goal is Goal.AVOID_QUEENS:
        return _settle_chasse(table, tricks, scale)
    taken = [sum(map(tricks.__getitem__, side)) for side in declaring_sides(contract)]
    return Outcome(tricks, *_settle_sides(contract, tuple(taken), scale))


@lru_cache(maxsize=1 << 14)
def _settle_sides(
    contract: Contract, tricks: tuple[int, ...], scale: Points
) -> tuple[tuple[int, ...], tuple[Result, ...]]:
    """The points and results, from the tricks of each declaring side."""
    points, results = [0, 0, 0, 0], []
    for side, taken in zip(declaring_sides(contract), tricks, strict=True):
        made = is_made(contract.is_exact, taken, contract.target or 0)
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
    winners = tuple(seat for seat in SEATS if succeeds(table, int(seat)))
    losers = _others(winners)
    points = tuple(
        scale.chasse * (len(losers) if seat in winners else -len(winners)) for seat in SEATS
    )
    results = (Result(winners, losers, 0.5, None),) if winners and losers else ()
    return Outcome(tricks, points, results)


def _others(side: tuple[Seat, ...]) -> tuple[Seat, ...]:
    return tuple(seat for seat in SEATS if seat not in side)
