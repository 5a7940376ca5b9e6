"""How a worker tells its parent which timed step it is in, even if it then hangs or dies."""

import signal
import struct
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from mmap import mmap
from typing import NamedTuple

_LAYOUT = struct.Struct("2d3q")  # When the step began, and the step.
AT_REST = bytes(_LAYOUT.size)
_GRACE_SECONDS = 3
_LONGEST_ALARM = 10**7


class Step(NamedTuple):
    """The work of one `player`, given `seconds`. In `deal` 0 the bot is only being loaded."""

    seconds: float
    player: int = 0
    deal: int = 0
    actions: int = 0  # Those of the deal so far.


class Beat(NamedTuple):
    began: float
    step: Step

    @property
    def is_overdue(self) -> bool:
        return time.monotonic() - self.began > self.step.seconds


def read_pulse(memory: mmap) -> Beat | None:
    began, *step = _LAYOUT.unpack(memory[:])
    return Beat(began, Step(*step)) if began else None


class Pulse:
    def __init__(self) -> None:
        self.memory: mmap | None = None  # Outside a worker nobody listens, and nothing is timed.
        self.began = 0.0  # When the latest step's clock started.
        self._step: Step | None = None

    @contextmanager
    def timed(self, step: Step | None) -> Iterator[None]:
        """Hold the block to the step's seconds. Without a step, it may take any time."""
        self._step = step
        self._show(step)
        try:
            yield
        finally:
            self._step = None
            self._show(None)

    def pause(self, paused: bool) -> None:
        """After a pause, the step has all its time again."""
        self._show(None if paused else self._step)

    def _show(self, step: Step | None) -> None:
        if step:
            self.began = time.monotonic()
        if self.memory is None:
            return
        self.memory[:] = _LAYOUT.pack(self.began, *step) if step else AT_REST
        if sys.platform != "win32":  # The parent kills a late worker. If it has gone, this does.
            signal.alarm(int(min(step.seconds + _GRACE_SECONDS, _LONGEST_ALARM)) if step else 0)


PULSE = Pulse()
