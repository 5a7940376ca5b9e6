"""What cannot be tested under Wine, though Windows has it."""

import ctypes
import sys

import pytest

needs_dask = pytest.mark.skipif(
    sys.platform == "win32" and hasattr(ctypes.CDLL("ntdll"), "wine_get_version"),
    reason="Dask waits for the coarse ticks of Windows' clock, which Wine's does not have",
)
