"""Who won and lost a run of deals, as one array: all that standings and duels need of them."""

from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from whist.game.contracts import ContractKind
from whist.log.schema import DealRecord

KINDS = tuple(ContractKind)
NONE = -1
MOST_GAMES = 3  # In one deal: two if a misère is joined, and three for a forfeit.

SUMMARY = np.dtype(
    [
        ("deal", np.int64),
        ("board", np.int64),
        ("players", np.int16, 4),  # Places in the header's list. Each field of 4 goes by seat.
        ("points", np.int32, 4),
        ("contract", np.int8),  # A place in KINDS, or NONE.
        ("declared", np.bool_, 4),
        ("made", np.bool_, 4),
        ("sides", np.int8, (MOST_GAMES, 4)),  # In each game: 1 won, -1 lost, and 0 had no part.
        ("at_fault", np.int8),  # A seat, or NONE.
        ("counts", np.bool_),  # Not if it was skipped for a fault.
    ]
)
Summaries = NDArray[np.void]


def summarise(records: Iterable[DealRecord], places: Mapping[str, int]) -> Summaries:
    """`places` gives each name's place in the header's list."""
    return np.array([_summary(record, places) for record in records], SUMMARY)


def _summary(record: DealRecord, places: Mapping[str, int]) -> tuple[object, ...]:
    seats, fault = record.seats, record.fault
    sides, makers = [[0] * 4] * MOST_GAMES, tuple[str, ...]()
    for number, game in enumerate(record.results):
        sides[number] = [(name in game.winners) - (name in game.losers) for name in seats]
        if (contract := game.context.get("contract")) and contract[1] > 0:
            makers += game.winners
    return (
        record.deal,
        record.board,
        [places[name] for name in seats],
        record.points,
        KINDS.index(record.contract) if record.contract else NONE,
        [name in record.declarers for name in seats],
        [name in makers for name in seats],
        sides,
        seats.index(fault.player) if fault else NONE,
        not fault or fault.lost,
    )


def games_and_wins(summaries: Summaries) -> tuple[NDArray[np.int8], NDArray[np.int8]]:
    """How many games each seat had in each deal, and how many of them it won."""
    by_game = summaries["sides"].transpose(1, 0, 2).copy()
    return np.abs(by_game).sum(axis=0, dtype=np.int8), (by_game > 0).sum(axis=0, dtype=np.int8)
