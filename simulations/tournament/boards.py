"""A duel's deals, paired into boards as they come in."""

import numpy as np
from numpy.typing import NDArray

from simulations.tournament.reports import FaultCounter, Report
from simulations.tournament.sequential import SequentialTest
from whist.match.summaries import NONE, SUMMARY, Summaries, games_and_wins

ROLES = ("declarer", "defender", "neither")
BOARD = np.dtype(
    [
        ("board", np.int64),
        ("wins", np.float64),  # What the first bot gained on the second.
        ("points", np.float64),
        ("contract", np.int8),  # That of the second bot's deal, as in SUMMARY.
        ("role", np.int8),  # The second bot's, as a place in ROLES.
    ]
)
Boards = NDArray[np.void]


class Ledger:
    """Keeps the boards and the faults, up to the board at which `test` reaches a verdict."""

    def __init__(self, test: SequentialTest | None) -> None:
        self.test, self.faults = test, FaultCounter()
        self._parts: list[Boards] = []
        self._unpaired = np.empty(0, SUMMARY)  # A log may stop between the two deals of a board.

    @property
    def boards(self) -> Boards:
        return np.concatenate(self._parts)

    def add(self, report: Report) -> int | None:
        """Returns the number of the deal that settled the test, if one has."""
        deals, end = np.concatenate([self._unpaired, report.summaries]), None
        paired = len(deals) // 2 * 2
        boards, self._unpaired = _compare(deals[:paired]), deals[paired:]
        if self.test:
            boards = boards[: self.test.add(boards[self.test.evidence.measure])]
            if self.test.evidence.verdict != "undecided":
                end = 2 * int(boards["board"][-1])
        self._parts.append(boards)
        self.faults.add({n: fault for n, fault in report.faults.items() if not end or n <= end})
        return end


def _compare(deals: Summaries) -> Boards:
    """Leaves out a board with a skipped deal, or a fault by the field, which is neither's doing."""
    rows, seats = np.arange(len(deals)), (deals["board"] - 1) % 4
    games, won = games_and_wins(deals)
    wins = won[rows, seats] / games[rows, seats].clip(min=1)
    points = deals["points"][rows, seats]
    role = np.select([deals["declared"][rows, seats], deals["declared"].any(axis=1)], [0, 1], 2)
    counts = deals["counts"] & ((deals["at_fault"] == NONE) | (deals["at_fault"] == seats))

    boards, first, second = np.empty(len(deals) // 2, BOARD), np.s_[::2], np.s_[1::2]
    boards["wins"], boards["points"] = wins[first] - wins[second], points[first] - points[second]
    boards["board"], boards["contract"] = deals["board"][second], deals["contract"][second]
    boards["role"] = role[second]
    return boards.compress(counts[first] & counts[second])
