"""Answers in the order of their items, however the work is shared out."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from typing import Any, TypeVar

from whist.match.processes.pool import Workers
from whist.match.processes.waiting import Answer, result_of

Item = TypeVar("Item")
Task = Callable[[Any, Workers], Any]  # Deals with one item, by calling a worker process.
MapTasks = Callable[[Task, Iterable[Any]], Iterator[Any]]


def in_order(
    submit: Callable[[Item], Future[Answer]], items: Iterable[Item], window: Callable[[], int]
) -> Iterator[Answer]:
    """Like `Executor.map`, but with no more than `window()` items in flight."""
    pending: deque[Future[Answer]] = deque()
    for item in items:
        pending.append(submit(item))
        while len(pending) >= window():
            yield result_of(pending.popleft())
    while pending:
        yield result_of(pending.popleft())
