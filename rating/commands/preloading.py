"""Importing what a large fit needs while its games are still being read."""

import os.path
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib import import_module

_BYTES_WORTH_A_THREAD = 10_000_000
_LIBRARIES = ("numba", "scipy.sparse.linalg", "scipy.sparse.csgraph")


@contextmanager
def loading_for_a_fit(paths: Sequence[str]) -> Iterator[None]:
    """Arrow and NumPy leave Python idle while they read, so the imports cost less meanwhile."""
    with ThreadPoolExecutor(1) as thread:
        if sum(map(os.path.getsize, filter(os.path.isfile, paths))) > _BYTES_WORTH_A_THREAD:
            import_module("numpy")  # Both threads need it, and must not race for it.
            for library in _LIBRARIES:
                thread.submit(import_module, library)
        yield
