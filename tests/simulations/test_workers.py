import _thread
import signal
import subprocess
import sys
import threading
import time

import pytest

from simulations.workers import spread


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_ends_a_wait_that_no_signal_wakes(jobs, request):
    """As on Windows, `interrupt_main` only leaves word for the next line of Python to run."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's `&` ignores it.
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    started = time.monotonic()
    threading.Timer(0.3, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt), spread(jobs) as each:
        list(each(time.sleep, [60]))
    assert time.monotonic() - started < 30


def test_answers_keep_their_order_and_an_error_its_traceback():
    with spread(jobs=2) as each:
        assert list(each(int, "314159")) == [3, 1, 4, 1, 5, 9]
        with pytest.raises(ValueError, match=r"(?s)invalid literal.*In the worker: Traceback"):
            list(each(int, ["x"]))


def test_what_a_worker_has_started_ends_with_it():
    sleeper = [sys.executable, "-c", "import time; print('asleep', flush=True); time.sleep(90)"]
    script = f"""
import functools, subprocess, sys, threading
from whist.match.processes.pool import Workers
workers = Workers()
sleep = functools.partial(subprocess.call, {sleeper!r}, stdout=2)
threading.Thread(target=workers.call, args=[sleep]).start()
sys.stdin.readline()
workers.close()
"""
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        assert b"asleep" in parent.stderr.readline()
        parent.communicate(b"\n", timeout=60)  # The pipe closes only when the sleeper has gone too.
