"""Waiting in a way that Ctrl-C can end.

It reaches neither compiled code nor, on Windows, a thread that waits on a lock or a pipe. So such
work goes to another thread, and the caller waits for it a moment at a time.
"""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

_MOMENT = 0.1  # Seconds.

Answer = TypeVar("Answer")


def in_background(work: Callable[[], Answer]) -> Future[Answer]:
    """Start `work` in a thread that does not keep the program from ending."""
    future = Future[Answer]()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def result_of(future: Future[Answer], meanwhile: Callable[[], object] = lambda: None) -> Answer:
    """Wait for the answer, and call `meanwhile` after each moment without one."""
    while not (wait([future], _MOMENT).done or future.cancelled()):
        meanwhile()
    return future.result()
