"""Code written for the compiler, run by Python instead, as `NUMBA_DISABLE_JIT=1` asks.

It is hundreds of times slower, and gives the same results where a debugger can follow. Two things
need bridging: compiled code reads a record's fields as attributes, and its integers have 64 bits.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np


def interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def run(*arguments: Any, **keywords: Any) -> Any:
        keywords = {name: _as_compiled(value) for name, value in keywords.items()}
        with np.errstate(over="ignore"):
            return _as_compiled(function(*map(_as_compiled, arguments), **keywords))

    return run


class _Records:
    """A record or an array of them, with fields as attributes."""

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
