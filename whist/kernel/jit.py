"""Numba compilation with a disk cache that notices changes in other files."""

import sys
import zlib
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import is_jitted

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS: dict[str, Any] = {"nogil": True, "no_cfunc_wrapper": True}
COMPILING = "Compiling for this machine. This happens once, and can take a minute."


def compiled(function: Function, **options: Any) -> Function:
    """Compile on first call. The code runs without the GIL, so the card table stays responsive."""
    # Numba checks only the function's own file before it reuses cached code, yet that code has
    # its callees built in. Cache files go by qualified name, so the name carries their checksum.
    function.__qualname__ += f"_{_callee_checksum(function.__module__):08x}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS, **options)(function))
    except RuntimeError:  # Neither the package nor the home directory is writable.
        return cast(Function, numba.njit(**_OPTIONS, **options)(function))


def inlined(function: Function) -> Function:
    """Like `compiled`, for a step so short that calling it would cost as much as running it."""
    return compiled(function, forceinline=True)


def watch_compiler(report: Callable[[bool], None]) -> AbstractContextManager[object]:
    """Call `report` as compiling starts and stops. Loading from the cache does not count."""
    return event.install_listener("numba:compile", _Watcher(report))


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


@cache
def _callee_checksum(module: str) -> int:
    """A checksum of every file that `module` imports compiled functions from, however remotely."""
    imported = {
        value.__module__ for value in vars(sys.modules[module]).values() if is_jitted(value)
    }
    checksum = 0
    for name in sorted(imported - {module}):
        source = Path(sys.modules[name].__file__ or "").read_bytes()
        checksum = zlib.crc32(source, checksum ^ _callee_checksum(name))
    return checksum
