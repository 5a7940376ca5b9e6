import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from whist.kernel.jit import compiled

HEADER = "from whist.kernel.jit import compiled\n"


def test_code_with_nowhere_to_be_cached_still_compiles():
    names = {"__name__": "whist.kernel.jit"}
    exec("def double(number): return 2 * number", names)  # Numba finds no folder for this.
    assert compiled(names["double"])(21) == 42


def answer_of_caller(folder):
    """What `caller.g()` gives in a new process, and whether it had to be compiled."""
    script = "import caller; print(caller.g(), len(caller.g.stats.cache_misses))"
    printed = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=folder)
    return tuple(map(int, printed.split()))


def test_changes_to_callees_and_to_files_of_constants_are_noticed(tmp_path):
    (tmp_path / "caller.py").write_text(
        f"{HEADER}from callee import f\n@compiled\ndef g(): return f()"
    )
    callee = f"{HEADER}import tables\nfrom places import PLACE\n@compiled\ndef f(): return "
    changes = [
        ("places.py", "PLACE = 5", None),
        ("tables.py", "import numpy; TABLE = numpy.arange(2000)", None),
        ("callee.py", f"{callee}tables.TABLE[PLACE]", (5, 1)),
        ("callee.py", f"{callee}tables.TABLE[PLACE] + 1", (6, 1)),
        ("places.py", "PLACE = 1000", (1001, 1)),
        ("tables.py", "import numpy; TABLE = numpy.arange(2000); TABLE[1000] = 0", (1, 1)),
        ("places.py", "PLACE = 1000  # A comment is no change.", (1, 0)),
    ]
    for name, text, answer in changes:
        (tmp_path / name).write_text(text)
        assert answer is None or answer_of_caller(tmp_path) == answer


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_file_is_compiled_again_and_mended(tmp_path, suffix, monkeypatch):
    def run():
        function = compiled(import_module("damaged").g)
        return function(), len(function.stats.cache_misses)

    (tmp_path / "damaged.py").write_text("def g(): return 7")
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.delitem(sys.modules, "damaged", raising=False)
    assert run() == (7, 1)
    (path,) = Path(compiled(import_module("damaged").g).stats.cache_path).glob(f"*.{suffix}")
    whole = path.read_bytes()
    middle = len(whole) // 2
    for damaged in b"", whole[:middle], whole[:middle] + b"\xff" * 64 + whole[middle + 64 :]:
        path.write_bytes(damaged)
        assert [run(), run()] == [(7, 1), (7, 0)]


def test_the_nth_card_is_the_same_without_special_instructions(tmp_path):
    script = "from whist.kernel.bitboard import nth\n"
    script += "print(*[nth(0x1400_0000_0021, n) for n in range(4)])"
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    for environment in generic, os.environ:
        found = subprocess.check_output([sys.executable, "-c", script], env=environment)
        assert found.split() == [b"0", b"5", b"42", b"44"]
