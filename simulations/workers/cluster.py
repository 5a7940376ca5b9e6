"""Run tasks on a Dask cluster. Its workers start the same processes as a local run does.

Tasks and answers travel as plain bytes, so the scheduler needs nothing installed but Dask.
"""

import pickle
import time
import uuid
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, wait
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

from rating.errors import option
from simulations.workers.ordering import MapTasks, Task, in_order
from whist.errors import WhistError
from whist.log.schema import release
from whist.match.processes.pool import Workers
from whist.match.processes.waiting import in_background

CONNECT_SECONDS = 10
_PARTING_SECONDS = 2
_IDLE_SECONDS = 60  # A Dask worker lives on after a client is killed. Our processes should not.
_workers_by_run: dict[str, Workers] = {}  # On each Dask worker.


@contextmanager
def cluster(scheduler: str) -> Iterator[MapTasks]:
    try:
        from distributed import Client, KilledWorker
        from distributed.comm.core import CommClosedError
    except ImportError:
        install = "pip install 'namur-whist[cluster]'"
        raise WhistError(f"{option('scheduler')} needs Dask: {install}") from None
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WhistError(
            f"no Dask scheduler answers at {scheduler} ({error}): start one with `dask scheduler`"
        ) from None

    @lru_cache(maxsize=1)
    def threads(second: int) -> int:
        """Asked once a second, since workers come and go."""
        return sum(client.nthreads().values())

    run, courier = uuid.uuid4().hex, _courier(release())
    submit = partial(client.get_executor(pure=False).submit, courier)

    def each(task: Task, items: Iterable[Any]) -> Iterator[Any]:
        parcels = (pickle.dumps(partial(_perform, run, task, item)) for item in items)
        for reply in in_order(submit, parcels, lambda: 4 * threads(int(time.monotonic())) + 4):
            if isinstance(reply, str):
                raise WhistError(reply)
            answer, error = pickle.loads(reply)
            if error:
                raise error
            yield answer

    try:
        if not threads(0):
            warnings.warn(f"waiting for a worker: `dask worker {scheduler}`", stacklevel=1)
        yield each
    except (CancelledError, CommClosedError, KilledWorker) as error:
        raise WhistError(
            f"the cluster at {scheduler} failed ({error!r}). What was written so far is kept"
        ) from None
    finally:
        farewell = pickle.dumps(partial(_finish, run))
        for parting in partial(client.run, courier, farewell, on_error="ignore"), client.close:
            wait([in_background(parting)], _PARTING_SECONDS)  # A frozen machine never answers.


def _courier(wanted: str) -> Callable[[bytes], bytes | str]:
    """What a Dask worker runs. A nested function is sent as code, so it needs no import of ours."""

    def deliver(parcel: bytes) -> bytes | str:
        """The pickled answer and error, or in words why this worker is of no use."""
        import pickle
        from importlib import metadata

        from distributed import get_worker

        try:
            problem = f"has namur-whist {metadata.version('namur-whist')}"
            work = pickle.loads(parcel) if problem.endswith(f" {wanted}") else None
        except ImportError as error:
            work, problem = None, f"cannot load namur-whist ({error})"
        if work is None:
            return f"the Dask worker at {get_worker().address} {problem}: install {wanted} on it"
        try:
            return pickle.dumps((work(), None))
        except Exception as error:
            return pickle.dumps((None, error))

    return deliver


def _workers_of(run: str) -> Workers:
    return _workers_by_run.setdefault(run, Workers(idle_seconds=_IDLE_SECONDS))


def _perform(run: str, task: Task, item: Any) -> Any:
    return task(item, _workers_of(run))


def _finish(run: str) -> None:
    _workers_of(run).close()  # The closed entry stays, so that queued tasks start no process.
