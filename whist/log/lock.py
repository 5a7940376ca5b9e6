"""One writer to a log. The system drops the lock when its process ends, however that happens."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import lock_descriptor

from whist.errors import LogError


@contextmanager
def locked(path: Path) -> Iterator[None]:
    # Windows would shut readers out of a locked log, so there a file beside it takes the lock.
    is_beside = sys.platform == "win32"
    holder = Path(f"{path.resolve()}.lock") if is_beside else path
    try:
        with holder.open("ab") as file:
            if not lock_descriptor(file.fileno(), blocking=False):
                raise LogError(f"{path} is being written by another run")
            yield
    finally:
        if is_beside:
            with suppress(OSError):  # Windows keeps it while another run has it open.
                holder.unlink()
