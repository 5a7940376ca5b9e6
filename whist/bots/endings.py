"""What the end of a simulated deal is worth to a seat.

Compiled code packs all that the score depends on into one number, an ending. The engine's own
`settle` scores each distinct ending once, so house rules hold here as they do at the table.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from whist.game.cards import SEATS, Seat
from whist.game.contracts import Contract
from whist.game.opening import blank_table
from whist.game.rules import Rules
from whist.game.scoring import Outcome, settle
from whist.game.tricks import AT_LEAST, AVOID_QUEENS, Table, is_declarer, side_tricks
from whist.kernel.bitboard import lowest
from whist.kernel.jit import compiled

POINTS_A_WIN = 12.0  # Ratings count wins and the score sheet counts points, so both matter.

Endings: TypeAlias = NDArray[np.int64]
# The last axis holds the points, and the share of the deal's results that the seat wins.
Payoffs: TypeAlias = NDArray[np.float64]

# An ending has four bits for each seat's count of tricks or queens, then these.
_DECLARERS, _TARGET, ENDING_BITS = 16, 20, 24


def worth(payoffs: Payoffs) -> NDArray[np.float64]:
    """The mix of points and wins that the learned policy and every search try to raise."""
    return payoffs[..., 0] + POINTS_A_WIN * payoffs[..., 1]


@compiled
def ending_of(table: Table) -> int:
    ending = table.target << _TARGET | table.declarers << _DECLARERS
    if table.goal == AT_LEAST and table.declarers:
        return int(ending | side_tricks(table, table.declarers) << 4 * lowest(table.declarers))
    for seat in range(4):
        if table.goal == AVOID_QUEENS:
            ending |= table.queens[seat] << 4 * seat
        elif is_declarer(table, seat):
            ending |= table.tricks[seat] << 4 * seat
    return int(ending)


def endings_with(table: Table, totals: NDArray[np.int64] | int) -> Endings:
    """The endings in which the one declaring side takes these totals of tricks."""
    declarers = int(table["declarers"])
    contract = int(table["target"]) << _TARGET | declarers << _DECLARERS
    return np.asarray(contract | totals << 4 * lowest(declarers))


@lru_cache(maxsize=1 << 16)
def outcome_of(ending: int, contract: Contract | None, rules: Rules) -> Outcome:
    """Its points and results. A side's tricks all stand to one of its seats."""
    if contract is None:
        return Outcome()
    # A Trou's partner and target are not in its contract until the lead.
    declarers = tuple(each for each in SEATS if ending >> _DECLARERS + each & 1)
    played = replace(contract, declarers=declarers, target=ending >> _TARGET)
    table = blank_table(contract, Seat.NORTH, rules)
    table["declarers"], table["target"] = ending >> _DECLARERS & 15, played.target
    table["tricks"] = table["queens"] = [ending >> 4 * each & 15 for each in SEATS]
    return settle(played, table, rules.points)


def payoff(outcome: Outcome, seat: int) -> tuple[float, float]:
    wins = sum(seat in result.winners for result in outcome.results)
    return float(outcome.points[seat]), wins / max(len(outcome.results), 1)


def each_once(score: Callable[[int], object], endings: Endings) -> NDArray[np.float64]:
    """Score an array of endings, asking only once for each distinct one."""
    distinct, places = np.unique(endings.ravel(), return_inverse=True)
    return np.array(list(map(score, distinct.tolist())), np.float64)[places.reshape(endings.shape)]
