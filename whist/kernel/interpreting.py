"""Code written for the compiler, run by Python instead.

It gives the same results hundreds of times more slowly, but at once, and where a debugger can
follow. Two things need bridging: compiled code reads a record's fields as attributes, and its
integers have 64 bits.
"""

from collections.abc import Callable
from functools import cache, wraps
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

_CALLS_WORTH_COMPILING = 100


def uncompiled(function: Function) -> Function:
    """A compiled function and all that it calls, as Python."""
    return cast(Function, _uncompiled(function))


def compiled_when_busy(function: Function) -> Function:
    """A compiled function that runs as Python at first, so that a few calls wait for nothing."""
    calls = 0

    def run(*arguments: Any) -> Any:
        nonlocal calls
        calls += 1
        return (function if calls > _CALLS_WORTH_COMPILING else _uncompiled(function))(*arguments)

    return cast(Function, run)


@cache
def _uncompiled(function: Any) -> Any:
    if not (source := getattr(function, "py_func", None)):
        return function
    code, scope = source.__code__, dict(source.__globals__)
    for name in code.co_names:
        if hasattr(scope.get(name), "py_func"):
            scope[name] = _uncompiled(scope[name])
    return interpreted(FunctionType(code, scope, None, source.__defaults__, source.__closure__))


def interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    """Give one function the records and integers that it would have if it were compiled."""

    @wraps(function)
    def run(*arguments: Any, **keywords: Any) -> Any:
        keywords = {name: _as_compiled(value) for name, value in keywords.items()}
        with np.errstate(over="ignore"):
            return _as_compiled(function(*map(_as_compiled, arguments), **keywords))

    return run


class _Records:
    """A record or an array of them, with fields as attributes."""

    _records: Any

    def __init__(self, records: Any) -> None:
        vars(self)["_records"] = records

    def __getitem__(self, key: Any) -> Any:
        return _as_compiled(self._records[key])

    def __setitem__(self, key: Any, value: Any) -> None:
        self._records[key] = value._records if isinstance(value, _Records) else _as_compiled(value)

    def __len__(self) -> int:
        return len(self._records)

    __getattr__, __setattr__ = __getitem__, __setitem__


def _as_compiled(value: Any) -> Any:
    if type(value) is int:
        return (value + 2**63) % 2**64 - 2**63
    if isinstance(value, np.void | np.ndarray) and value.dtype.names:
        return _Records(value)
    if type(value) is tuple:
        return tuple(map(_as_compiled, value))
    return value.item() if isinstance(value, np.integer | np.bool_) else value
