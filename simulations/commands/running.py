"""What `whist simulate` and `whist duel` say while they run."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from simulations.commands.progress import Show, progress_bar


@contextmanager
def running(unit: str, total: int | None, out: Path | None, in_process: bool) -> Iterator[Show]:
    """Shows progress, unless a debugger may want the terminal, and then says where the log is."""
    logging.disable(0 if in_process else logging.ERROR)  # Dask logs what is reported here anyway.
    try:
        with nullcontext(_show_nothing) if in_process else progress_bar(unit, total) as show:
            yield show
    except KeyboardInterrupt:
        if out:
            print(f"Stopped. The same command with --resume continues {out}.", file=sys.stderr)
        raise
    finally:
        logging.disable(logging.NOTSET)
    if out:
        print(f"The deals are in {out}.", file=sys.stderr)


def _show_nothing(done: int, /, remark: str = "") -> None:
    pass
