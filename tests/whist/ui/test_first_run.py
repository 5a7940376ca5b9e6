import os
import subprocess
import sys

from whist.ui.warm_up import warming_up


def test_the_first_prompt_compiles_nothing(tmp_path, log):
    result = subprocess.run(
        [sys.executable, "-m", "simulations", "play", "--seed", "3", "--log", log],
        stdin=subprocess.DEVNULL,
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")},
        capture_output=True,
        check=True,
    )
    assert b"Your call" in result.stdout
    assert not list(tmp_path.rglob("*.nbc"))


def test_the_rehearsal_runs_to_its_end_unless_the_sitting_ends_first():
    with warming_up() as finished:
        assert finished.wait() == 0
    with warming_up() as stopped:
        pass
    assert stopped.returncode not in (0, None)
