import os
import subprocess
import sys

import pytest

import rating

FIT = """
import rating
from tests.rating.leagues import league
games = league(6, 5, 8).games
pairs = rating.Hypergraph.from_pairs(["Ana", "Bo", "Ana"], ["Bo", "Ana", "Bo"])
fits = rating.fit(games, solver="lbfgs"), rating.fit(games, drift="auto"), rating.fit(pairs)
figures = [fit.players[0].high for fit in fits]
"""
KERNEL = """
from rating.kernel.jit import compiled
print(compiled(lambda x: x + 1)(1))
"""


def python(*arguments, **environment):
    command, folder = [sys.executable, *arguments], rating.__path__[0] + "/.."
    environment = {**os.environ, **environment}
    result = subprocess.run(command, env=environment, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize("environment", [{}, {"NUMBA_DISABLE_JIT": "1"}])
def test_cached_and_interpreted_code_give_the_same_fits(environment):
    exec(FIT, here := {})
    figures = python("-c", f"{FIT}print(*figures)", **environment).split()
    assert list(map(float, figures)) == pytest.approx(here["figures"], rel=1e-4)


def test_an_empty_cache_file_is_compiled_again(tmp_path):
    (script := tmp_path / "kernel.py").write_text(KERNEL)
    cache = {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": rating.__path__[0] + "/.."}
    python(script, **cache)
    files = list(tmp_path.rglob("*.nb?"))
    assert files
    for file in files:
        file.write_bytes(b"")
    assert python(script, **cache) == "2\n"
