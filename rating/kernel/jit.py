"""Compiled loops, and a way to run them on several cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba

from rating.kernel.caching import QuickCache

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

IS_INTERPRETED = bool(vars(numba.config)["DISABLE_JIT"])
_ROWS_WORTH_A_THREAD = 100_000
_MOST_THREADS = 8


def compiled(function: Function, **options: Any) -> Function:
    """Compile on first call. The disk cache watches one file, so call no other file's code."""
    if IS_INTERPRETED:
        return function
    kernel: Any = numba.njit(nogil=True, error_model="numpy", **options)(function)
    with suppress(RuntimeError):  # Raised when there is nowhere to write the cache.
        kernel._cache = QuickCache(function)  # type: ignore[no-untyped-call]
    return cast(Function, kernel)


def vectorised(function: Function) -> Function:
    """Compile with leave to add in any order, so that long sums run on vector instructions."""
    return compiled(function, fastmath={"reassoc"})


def in_parts(work: Callable[[int, int], Result], rows: int) -> list[Result]:
    """Call `work(first, last)` on ranges that cover the rows, a thread each if there are many."""
    parts = min(rows // _ROWS_WORTH_A_THREAD, _cores(), _MOST_THREADS)
    if parts < 2:
        return [work(0, rows)]
    bounds = [rows * part // parts for part in range(parts + 1)]
    with ThreadPoolExecutor(parts - 1) as pool:
        others = pool.map(work, bounds[1:-1], bounds[2:])
        return [work(0, bounds[1]), *others]


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
