"""Each player's costliest decisions: note the suspects on the way, and look closely at the end."""

import heapq
import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from rating.games.names import name_key
from simulations.grading.marks import Job, Marked
from simulations.grading.results import CostlyDecision
from whist.analysis.gains import close_look
from whist.shell import command_line

MOST_SHOWN, MOST_SUSPECTS = 3, 6
LEAST_COST = 0.05  # Less may be the chance of the layouts.


@dataclass(frozen=True, order=True)
class Suspect:
    cost: float
    job: Job = field(compare=False)
    index: int = field(compare=False)


class Suspects:
    """For each player, the few decisions that look the worst so far, one a deal at most."""

    def __init__(self) -> None:
        self._worst: dict[str, list[Suspect]] = defaultdict(list)

    def note(self, job: Job, marked: Marked) -> None:
        for name, (cost, index) in zip(
            marked.seats, marked.marks[["worst_cost", "worst"]].tolist(), strict=True
        ):
            if cost >= LEAST_COST:
                worst = self._worst[name_key(name)]
                push = heapq.heappush if len(worst) < MOST_SUSPECTS else heapq.heappushpop
                push(worst, Suspect(cost, job, index))

    def of(self, name: str) -> list[Suspect]:
        return self._worst[name_key(name)]


def costliest_of(suspects: Sequence[Suspect]) -> tuple[CostlyDecision, ...]:
    looks = sorted(map(_look_at, suspects), key=lambda each: (-each.cost, each.deal))
    return tuple(each for each in looks[:MOST_SHOWN] if each.cost >= LEAST_COST)


def _look_at(suspect: Suspect) -> CostlyDecision:
    job, index = suspect.job, suspect.index
    part, action, better, cost = close_look(job.replay(), index, job.draws)
    log, deal = job.log, job.record.deal
    place = f".{os.sep}{log}" if log.startswith("-") else log  # Or it would read as a flag.
    replay = command_line("whist", "replay", place, "--deal", deal)
    return CostlyDecision(log, deal, index, str(part), str(action), str(better), cost, replay)
