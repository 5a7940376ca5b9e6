"""Start workers, hand them calls, and kill those that pass their time."""

import mmap
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from whist.errors import WhistError
from whist.match.processes.family import Family
from whist.match.processes.pulse import AT_REST, Step, read_pulse
from whist.match.processes.waiting import Answer, in_background, result_of

_SERVE = "from whist.match.processes.child import serve; serve()"


class WorkerStoppedError(WhistError):
    """A worker died or was killed for its slowness, in the timed `step` if there was one."""

    def __init__(self, step: Step | None, timed_out: bool, exit_code: int) -> None:
        super().__init__(f"a worker process ended with exit code {exit_code}")
        self.step, self.timed_out, self.exit_code = step, timed_out, exit_code

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.step, self.timed_out, self.exit_code)


class Workers:
    """Each thread that calls gets a worker to itself. Workers start on demand and are reused.

    What they print goes to standard error, unless they are `silent`. One that has had no work for
    `idle_seconds` leaves.
    """

    def __init__(self, *, silent: bool = False, idle_seconds: int | None = None) -> None:
        self._silent, self._idle_seconds = silent, idle_seconds
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._is_closed = False
        self._lock = threading.Lock()

    def call(self, function: Callable[..., Answer], *arguments: Any) -> Answer:
        """Raises what the function does, `WorkerStoppedError`, or `CancelledError` once closed."""
        worker, has_answered = self._take(), False
        try:
            answer: Answer = worker.call(function, arguments)
            has_answered = True
        except WorkerStoppedError:
            if self._is_closed:
                raise CancelledError from None
            raise
        finally:
            with self._lock:
                self._busy.remove(worker)
                if has_answered and not self._is_closed:
                    self._idle.append(worker)
                else:
                    worker.close()
        return answer

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._busy:
                worker.process.kill()  # Its caller does the rest.
            while self._idle:
                self._idle.pop().close()

    def _take(self) -> "_Worker":
        with self._lock:
            if self._is_closed:
                raise CancelledError
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else _Worker(self._silent, self._idle_seconds)
            self._busy.add(worker)
            return worker


class _Worker:
    def __init__(self, silent: bool, idle_seconds: int | None) -> None:
        with NamedTemporaryFile(prefix="whist-pulse-", delete=False) as file:
            file.write(AT_REST)
            file.flush()
            self._pulse, self._pulse_file = mmap.mmap(file.fileno(), 0), Path(file.name)
        self._overdue: Step | None = None
        self.process = Family(
            [sys.executable, "-P", "-c", _SERVE, file.name, str(idle_seconds or 0)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if silent else None,
            # The hash seed fixes the order of sets, so that a bot which walks one repeats itself.
            env={"OMP_NUM_THREADS": "1"}
            | os.environ
            | {"PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(sys.path)},
        )

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        request = pickle.dumps((function, arguments))
        try:
            answer, error = result_of(in_background(lambda: self._exchange(request)), self._watch)
        except (EOFError, OSError, pickle.UnpicklingError):
            exit_code, beat = self.process.wait(), read_pulse(self._pulse)
            step = self._overdue or (beat.step if beat else None)
            raise WorkerStoppedError(step, self._overdue is not None, exit_code) from None
        if error:
            raise error
        return answer

    def close(self) -> None:
        with suppress(OSError), self.process:
            self.process.kill()
        self._pulse.close()
        with suppress(OSError):  # The worker has deleted it, or on Windows may not yet have let go.
            self._pulse_file.unlink()

    def _exchange(self, request: bytes) -> Any:
        assert self.process.stdin
        assert self.process.stdout
        self.process.stdin.write(request)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def _watch(self) -> None:
        has_ended, beat = self.process.poll() is not None, read_pulse(self._pulse)
        if beat and beat.is_overdue and not has_ended:
            self._overdue = beat.step
        if self._overdue or has_ended:
            self.process.kill()  # What it has started would keep its pipe open.
