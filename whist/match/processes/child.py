"""A worker's life: answer calls until the parent has gone, or has had no work for a while."""

import mmap
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from contextlib import suppress
from io import BufferedReader
from pathlib import Path
from typing import Any, NoReturn

from whist.errors import WhistError
from whist.kernel.jit import watch_compiler_and_cache
from whist.match.processes.pulse import PULSE


def serve() -> None:
    path, idle_seconds = Path(sys.argv[1]), int(sys.argv[2]) or None
    with path.open("r+b") as file:
        PULSE.memory = mmap.mmap(file.fileno(), 0)
    with suppress(OSError):  # Where the system allows it, so that a kill leaves nothing behind.
        path.unlink()
    # Keep the pipes away from code that prints or reads.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, calls), daemon=True).start()
    # Compiling is not timed, or a bot's faults would depend on the machine's cache.
    with watch_compiler_and_cache(PULSE.pause), suppress(queue.Empty, BrokenPipeError):
        while True:
            function, arguments = calls.get(timeout=idle_seconds)
            reply: tuple[Any, Exception | None]
            try:
                reply = function(*arguments), None
            except Exception as error:
                if not isinstance(error, WhistError):  # A traceback does not pickle.
                    error.add_note(f"In the worker: {traceback.format_exc()}")
                reply = None, error
            pickle.dump(reply, answers)
            answers.flush()
    _leave()


def _listen(requests: BufferedReader, calls: "queue.SimpleQueue[Any]") -> None:
    """In a thread of its own, so that it notices the parent's end in the middle of a call."""
    try:
        while requests.peek(1):
            calls.put(pickle.load(requests))
    except Exception as error:
        print(f"whist: a worker cannot start: {error!r}", file=sys.stderr)
    _leave()


def _leave() -> NoReturn:
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)  # With any processes that a bot has started.
    os._exit(1)
