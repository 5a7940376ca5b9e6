"""Against a real scheduler and two worker processes, on loopback."""

import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from distributed import Client, LocalCluster

import simulations
import whist
from simulations.workers import cluster as cluster_module
from tests.wine import needs_dask

pytestmark = needs_dask


@pytest.fixture
def cluster(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": True}
    with LocalCluster(n_workers=0, **options) as cluster:
        worker = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        worker += ["--nthreads", "1", "--no-nanny", "--no-dashboard", "--host", "127.0.0.1"]
        workers = [subprocess.Popen(worker, cwd=tmp_path, stderr=subprocess.DEVNULL) for _ in "ab"]
        try:
            with Client(cluster) as client:
                client.wait_for_workers(2, timeout=120)
            yield cluster, workers
        finally:
            for process in workers:
                process.kill()
                process.wait()


def test_the_log_is_the_local_one_though_a_worker_is_killed(tmp_path, bots_file, cluster):
    cluster, workers = cluster
    bots = ["heuristic", "random", f"{bots_file}:Slow", f"{bots_file}:Raiser"]
    local, remote, in_flight = tmp_path / "local.jsonl", tmp_path / "remote.jsonl", []
    simulations.simulate(bots, deals=200, seed=1, out=local, jobs=1)

    def meddle(done):
        in_flight.append(len(cluster.scheduler.tasks))
        bots_file.unlink(missing_ok=True)  # From here on, new processes have only the shipped copy.
        if done == 40:
            workers[0].kill()

    address = cluster.scheduler_address
    simulations.simulate(bots, deals=200, seed=1, out=remote, scheduler=address, progress=meddle)
    assert remote.read_bytes() == local.read_bytes()
    assert len(cluster.scheduler.workers) == 1
    assert max(in_flight) < 20  # Of 25 chunks.


def test_a_scheduler_that_has_gone_is_reported_and_no_log_is_started(tmp_path, monkeypatch):
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as gone:
        address = gone.scheduler_address
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.2)
    with pytest.raises(whist.WhistError, match="no Dask scheduler answers"):
        simulations.simulate(["random"] * 4, deals=1, seed=1, out=tmp_path / "a", scheduler=address)
    assert not (tmp_path / "a").exists()


def test_without_dask_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(whist.WhistError, match=r"pip install 'namur-whist\[cluster\]'"):
        simulations.simulate(["random"] * 4, deals=1, seed=1, scheduler="unused")


# Runs one of Dask's commands as on a machine without our packages.
WITHOUT_US = """
import runpy, sys
sys.modules.update(dict.fromkeys(["whist", "rating", "simulations"]))
runpy.run_module(sys.argv.pop(1), run_name="__main__")
"""


@pytest.fixture
def bare_cluster(tmp_path):
    """Gives a function that adds one worker to a scheduler that has nothing but Dask."""
    place = ["--scheduler-file", tmp_path / "scheduler.json", "--host", "127.0.0.1"]
    place += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*words):
            command = [sys.executable, *words, *place]
            process = subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        def add_worker(*python):
            worker = start(*python, "distributed.cli.dask_worker", "--nthreads", "1", "--no-nanny")
            with Client(scheduler_file=str(tmp_path / "scheduler.json"), timeout=120) as client:
                client.wait_for_workers(1, timeout=120)
                return client.scheduler.address, worker

        start("-c", WITHOUT_US, "distributed.cli.dask_scheduler", "--port", "0")
        yield add_worker


def test_a_worker_without_the_product_is_named(bare_cluster):
    address, worker = bare_cluster("-c", WITHOUT_US)
    with pytest.raises(whist.WhistError, match=r"worker at tcp://127.* cannot load namur-whist"):
        simulations.simulate(["random"] * 4, deals=1, seed=1, scheduler=address)
    assert worker.poll() is None


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signal that freezes a process")
def test_the_scheduler_needs_only_dask_and_a_frozen_worker_does_not_hold_ctrl_c(bare_cluster):
    (address, worker), frozen_at = bare_cluster("-m"), []

    def freeze(done):
        os.kill(worker.pid, signal.SIGSTOP)
        frozen_at.append(time.monotonic())
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulations.simulate(
            ["heuristic"] * 4, deals=9000, seed=1, scheduler=address, progress=freeze
        )
    assert time.monotonic() - frozen_at[0] < 30  # Dask itself would wait five minutes.
