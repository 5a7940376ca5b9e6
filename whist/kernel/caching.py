"""Numba's disk cache, made safe against stale code and against damaged files.

Numba checks only a function's own file before it reuses cached code, yet that code has built into
it every function that it calls and every constant that it reads, wherever they come from.
"""

import inspect
import pickle
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import numpy as np
from numba.core.caching import FunctionCache
from numba.core.runtime.nrt import rtsys
from numba.core.serialize import dumps


class CheckedCache(FunctionCache):
    """Reuses code only if all that went into it is unchanged, and its file is whole."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)  # type: ignore[no-untyped-call]
        self._cache_file: Any = _SealedFiles(self._cache_file)
        _source_checksum(function.__module__)  # Now, while the file is the one that was imported.

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Numba would first import its whole compiler. Compiled code needs only the runtime.
        rtsys.initialize(target_context)
        return self._load_overload(sig, target_context)  # type: ignore[no-untyped-call]

    def _index_key(self, signature: Any, codegen: Any) -> tuple[Any, ...]:
        key = super()._index_key(signature, codegen)  # type: ignore[no-untyped-call]
        return (*key, _checksum(self._py_func))


class _SealedFiles:
    """Stores each piece of code with its key and checksum. What does not match is not there."""

    def __init__(self, files: Any) -> None:
        self._files = files
        self.flush = files.flush

    def save(self, key: Any, code: Any) -> None:
        packed = dumps(code)
        with suppress(OSError):  # On a full disk the program still runs, and compiles next time.
            self._files.save(key, (key, zlib.crc32(packed), packed))

    def load(self, key: Any) -> Any:
        try:
            if stored := self._files.load(key):
                stored_key, checksum, packed = stored
                if stored_key == key and checksum == zlib.crc32(packed):
                    return pickle.loads(packed)
        except Exception:  # Unpickling what a power cut has left can raise anything.
            with suppress(OSError):
                self.flush()
        return None


def _checksum(function: Callable[..., Any]) -> int:
    """Of the files of all that `function` calls, however remotely, and of the constants read."""
    checksum, reached = 0, [function]
    for caller in reached:  # The list grows as callees are found.
        own, callees = _ingredients(caller)
        checksum = zlib.crc32(own.to_bytes(4), checksum)
        reached += [callee for callee in callees if callee not in reached]
    return checksum


@cache
def _ingredients(function: Callable[..., Any]) -> tuple[int, tuple[Callable[..., Any], ...]]:
    """A checksum of a function's file and of the constants that it reads, and its callees."""
    checksum, callees = _source_checksum(function.__module__), []
    names = list(dict.fromkeys(_names_in(function.__code__)))
    for value in (function.__defaults__, *_values_of(names, function.__globals__)):
        if callee := getattr(value, "py_func", None):
            callees.append(callee)
        elif callable(value):  # An enum, a named tuple or an intrinsic: its file will do.
            checksum = zlib.crc32(_source_checksum(value.__module__).to_bytes(4), checksum)
        else:
            checksum = zlib.crc32(_as_bytes(value), checksum)
    return checksum, tuple(callees)


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in filter(inspect.iscode, code.co_consts):
        yield from _names_in(inner)


def _values_of(names: list[str], scope: dict[str, Any]) -> Iterator[Any]:
    """What these names stand for in `scope`, and in its modules, as in `tricks.NO_SUIT`."""
    for value in [scope[name] for name in names if name in scope]:
        if not isinstance(value, ModuleType):
            yield value
        elif value is not np:
            members = [vars(value)[name] for name in names if name in vars(value)]
            yield from (member for member in members if not isinstance(member, ModuleType))


def _as_bytes(constant: Any) -> bytes:
    if isinstance(constant, np.ndarray):  # Its `repr` would leave out the middle.
        return f"{constant.dtype}{constant.shape}".encode() + constant.tobytes()
    if isinstance(constant, tuple):
        fields = repr(getattr(constant, "_fields", "")).encode()
        return b"%b(%b)" % (fields, b",".join(map(_as_bytes, constant)))
    return repr(constant).encode()


@cache
def _source_checksum(module: str) -> int:
    path = getattr(sys.modules.get(module), "__file__", None) or ""
    return zlib.crc32(Path(path).read_bytes()) if path.endswith(".py") else 0
