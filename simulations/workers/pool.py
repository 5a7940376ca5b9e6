"""Start workers, hand them calls, and kill those that pass the time limit."""

import mmap
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any, TypeVar

from rating.errors import option
from simulations.workers.pulse import AT_REST, Label, read_pulse
from whist.errors import WhistError

MOST_JOBS = 1024
_SERVE = "from simulations.workers.child import serve; serve()"

Item = TypeVar("Item")
Answer = TypeVar("Answer")


class WorkerStoppedError(WhistError):
    """A worker died or was killed for its slowness, in the timed step `label` if there was one."""

    def __init__(self, label: Label | None, timed_out: bool, exit_code: int) -> None:
        super().__init__(f"a worker process ended with exit code {exit_code}")
        self.label, self.timed_out, self.exit_code = label, timed_out, exit_code


class Workers:
    """Each thread that calls gets a worker to itself. Workers start on demand and are reused."""

    def __init__(self) -> None:
        self._idle: list[_Worker] = []
        self._all: set[_Worker] | None = set()
        self._lock = threading.Lock()

    def call(
        self, function: Callable[..., Answer], *arguments: Any, time_limit: float = float("inf")
    ) -> Answer:
        with self._lock:
            if self._all is None:
                raise CancelledError
            while self._idle and self._idle[-1].process.poll() is not None:
                self._all.discard(self._idle[-1])
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else _Worker()
            self._all.add(worker)
        try:
            answer: Answer = worker.call(function, arguments, time_limit)
        except BaseException:
            with self._lock:
                (self._all or set()).discard(worker)
            worker.close()
            raise
        with self._lock:
            self._idle.append(worker)
        return answer

    def close(self) -> None:
        with self._lock:
            workers, self._all = self._all or set(), None
        for worker in workers:
            worker.kill()
        for worker in self._idle:
            worker.close()


@contextmanager
def parallel(jobs: int) -> Iterator[Callable[..., Iterator[Any]]]:
    """Gives a `map` that runs `task(item, workers)` in `jobs` threads, and keeps the order."""
    if not 1 <= jobs <= MOST_JOBS:
        raise WhistError(f"{option('jobs')} must be from 1 to {MOST_JOBS}")
    threads, workers = ThreadPoolExecutor(jobs), Workers()

    def each(task: Callable[[Item, Workers], Answer], items: Iterable[Item]) -> Iterator[Answer]:
        return in_order(lambda item: threads.submit(task, item, workers), items, lambda: 4 * jobs)

    try:
        yield each
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)


def in_order(
    submit: Callable[[Item], "Future[Answer]"], items: Iterable[Item], window: Callable[[], int]
) -> Iterator[Answer]:
    """Like `Executor.map`, but with no more than `window()` items in flight."""
    pending: deque[Future[Answer]] = deque()
    for item in items:
        pending.append(submit(item))
        while len(pending) >= window():
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


class _Worker:
    def __init__(self) -> None:
        with NamedTemporaryFile(prefix="whist-pulse-", delete=False) as file:
            file.write(AT_REST)
            file.flush()
            self._pulse, self._pulse_file = mmap.mmap(file.fileno(), 0), Path(file.name)
        self._overdue: Label | None = None
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _SERVE, file.name],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # The hash seed fixes the order of sets, so that a bot which walks one repeats itself.
            env={"OMP_NUM_THREADS": "1"}
            | os.environ
            | {"PYTHONHASHSEED": "0", "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is for the parent, and must not look like a crash.
        )

    def call(self, function: Callable[..., Any], arguments: tuple[Any, ...], limit: float) -> Any:
        assert self.process.stdin
        assert self.process.stdout
        done = threading.Event()
        threading.Thread(target=self._watch, args=(done, limit), daemon=True).start()
        try:
            pickle.dump((function, arguments, limit), self.process.stdin)
            self.process.stdin.flush()
            answer, error = pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            exit_code = self.process.wait()
            label = self._overdue or read_pulse(self._pulse)[1]
            raise WorkerStoppedError(label, self._overdue is not None, exit_code) from None
        finally:
            done.set()
        if error:
            raise error
        return answer

    def kill(self) -> None:
        """With any processes that it has started, since they would keep its pipe open."""
        if sys.platform == "win32":
            self.process.kill()
        else:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)

    def close(self) -> None:
        with suppress(OSError), self.process:
            self.kill()
        self._pulse.close()
        self._pulse_file.unlink(missing_ok=True)

    def _watch(self, done: threading.Event, limit: float) -> None:
        while not done.wait(min(limit / 5, 0.5)):
            with suppress(ValueError):  # The pulse may have been closed just now.
                began, label = read_pulse(self._pulse)
                if label and time.monotonic() - began > limit and self.process.poll() is None:
                    self._overdue = label
                if self._overdue or self.process.poll() is not None:
                    self.kill()
