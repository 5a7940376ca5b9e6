"""Numba compilation: how a function asks for it, and how the wait is explained."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cache
from typing import Any, cast

import numba
from numba.core import event
from numba.core.types import unliteral
from numba.extending import intrinsic

from whist.kernel.caching import CheckedCache
from whist.kernel.interpreting import Function, interpreted

_OPTIONS: dict[str, Any] = {"nogil": True, "no_cfunc_wrapper": True}
IS_INTERPRETED = bool(vars(numba.config)["DISABLE_JIT"])
COMPILING = "Compiling for this machine. This happens once, and can take a minute."


def compiled(function: Function, **options: Any) -> Function:
    """Compile on first call. The code runs without the GIL, so the card table stays responsive."""
    if IS_INTERPRETED:
        return cast(Function, interpreted(function))
    dispatcher: Any = numba.njit(**_OPTIONS, **options)(function)
    # Left to itself, Numba compiles a function again for each constant that it is called with.
    typed = dispatcher.get_call_template
    dispatcher.get_call_template = lambda kinds, named: typed(tuple(map(unliteral, kinds)), named)
    with suppress(RuntimeError):  # Neither the package nor the home directory is writable.
        dispatcher._cache = CheckedCache(function)
    return cast(Function, dispatcher)


def inlined(function: Function) -> Function:
    """Like `compiled`, for a step so short that calling it would cost as much as running it."""
    return compiled(function, forceinline=True)


def instruction(typed: Callable[..., Any], in_python: Callable[..., int]) -> Any:
    """A Numba intrinsic, with the Python that stands in for it where nothing is compiled."""
    if IS_INTERPRETED:
        return in_python
    native: Any = intrinsic(typed)
    native.py_func = in_python
    return native


def watch_compiler(report: Callable[[bool], None]) -> AbstractContextManager[object]:
    """Call `report` as compiling starts and stops. Loading from the cache does not count."""
    return event.install_listener("numba:compile", _Watcher(report))


@contextmanager
def watch_compiler_and_cache(report: Callable[[bool], None]) -> Iterator[None]:
    """Like `watch_compiler`, but loading from the cache counts too."""
    watcher = _Watcher(report)
    with (
        event.install_listener("numba:compile", watcher),
        event.install_listener("numba:compiler_lock", watcher),
    ):
        yield


def announce_compiling() -> AbstractContextManager[object]:
    """Explain the wait on standard error, if anything has to be compiled in this block."""
    announce = cache(lambda: print(COMPILING, file=sys.stderr, flush=True))
    return watch_compiler(lambda _: announce())


class _Watcher(event.Listener):
    def __init__(self, report: Callable[[bool], None]) -> None:
        self._report, self._depth = report, 0  # A function's callees compile inside it.

    def on_start(self, _: object) -> None:
        self._depth += 1
        if self._depth == 1:
            self._report(True)

    def on_end(self, _: object) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._report(False)
