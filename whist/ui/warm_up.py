"""Compile what a sitting will need, in a process of its own, while the person thinks.

The code lands in the disk cache, where the game finds it. A thread would not do: the compiler
takes one function at a time, so a bot's next card could wait behind all of the expert.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import whist
from whist.analysis.open_hands import solve_cards
from whist.bots.base import ask
from whist.bots.loading.spec import load_bot
from whist.game.cards import SEATS
from whist.game.deal import Deal
from whist.log.schema import PlayerRecord
from whist.match.attempt import Attempt
from whist.match.scoreboard import Scoreboard
from whist.match.seating import DEFAULT_LEVEL
from whist.ui.commentary import review
from whist.ui.recap import Recap

_NICENESS = 15


@contextmanager
def warming_up() -> Iterator[subprocess.Popen[bytes]]:
    roots = [str(Path(whist.__file__).parents[1]), os.environ.get("PYTHONPATH")]
    with subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, roots))},
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    ) as process:
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, process.pid, _NICENESS)
        try:
            yield process
        finally:
            process.kill()


def _rehearse() -> None:
    """A deal and all that follows it, in the order in which a sitting needs them."""
    bot, attempt = load_bot(DEFAULT_LEVEL), Attempt(Deal.shuffled(1))
    deal, names = attempt.deal, [str(seat) for seat in SEATS]
    for call in ("petite-misere", "pass", "pass", "pass"):
        deal.apply(call)
    while len(deal.plays) < 8:
        deal.apply(ask(bot, deal))
    attempt.finish(deal.to_act)
    scoreboard = Scoreboard(tuple(PlayerRecord(name=name) for name in names))
    recap = Recap(attempt.deal, scoreboard, attempt.record(names, 1), played_by=SEATS[1:2])
    review(recap)
    solve_cards(recap.positions[-9:], lambda: True)


if __name__ == "__main__":
    _rehearse()
