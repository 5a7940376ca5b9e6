"""A `map` over local processes or a cluster. It keeps the order, and reads its items as it goes."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from contextvars import copy_context
from functools import partial
from typing import Any

from rating.errors import option
from simulations.workers.cluster import cluster
from simulations.workers.ordering import MapTasks, Task, in_order
from whist.errors import WhistError
from whist.match.processes.pool import Workers
from whist.match.processes.waiting import in_background, result_of

MOST_JOBS = 1024

Map = Callable[[Callable[[Any], Any], Iterable[Any]], Iterator[Any]]


@contextmanager
def spread(jobs: int = 1, scheduler: str | None = None) -> Iterator[Map]:
    """Gives `each(function, items)`. Both must pickle, though a single job runs in this process.

    >>> with spread() as each:
    ...     list(each(abs, [-1, 2, -3]))
    [1, 2, 3]
    """
    if jobs == 1 and not scheduler:
        yield _one_by_one
        return
    with parallel(jobs, scheduler) as each:
        yield lambda function, items: each(partial(_call, function), items)


def parallel(jobs: int = 1, scheduler: str | None = None) -> AbstractContextManager[MapTasks]:
    """Gives `each(task, items)`, where `task(item, workers)` can outlive the worker it calls."""
    if not 1 <= jobs <= MOST_JOBS:
        raise WhistError(f"{option('jobs')} must be from 1 to {MOST_JOBS}")
    return cluster(scheduler) if scheduler else _this_machine(jobs)


@contextmanager
def _this_machine(jobs: int) -> Iterator[MapTasks]:
    threads, workers = ThreadPoolExecutor(jobs), Workers()

    def each(task: Task, items: Iterable[Any]) -> Iterator[Any]:
        return in_order(
            lambda item: threads.submit(copy_context().run, task, item, workers),
            items,
            window=lambda: 4 * jobs,
        )

    try:
        yield each
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)


def _one_by_one(function: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        yield result_of(in_background(partial(copy_context().run, function, item)))


def _call(function: Callable[[Any], Any], item: Any, workers: Workers) -> Any:
    return workers.call(function, item)
