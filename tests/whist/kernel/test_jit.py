import os
import subprocess
import sys

from whist.kernel.jit import compiled


def test_code_with_nowhere_to_be_cached_still_compiles():
    names = {"__name__": "whist.kernel.jit"}
    exec("def double(number): return 2 * number", names)  # Numba finds no folder for this.
    assert compiled(names["double"])(21) == 42


def test_a_change_to_a_callee_in_another_file_is_noticed(tmp_path):
    header = "from whist.kernel.jit import compiled\n"
    (tmp_path / "caller.py").write_text(
        f"{header}from callee import f\n@compiled\ndef g(): return f()"
    )
    for answer in 1, 22:
        (tmp_path / "callee.py").write_text(f"{header}@compiled\ndef f(): return {answer}")
        command = [sys.executable, "-c", "import caller; print(caller.g())"]
        assert int(subprocess.check_output(command, cwd=tmp_path)) == answer


def test_the_nth_card_is_the_same_without_special_instructions(tmp_path):
    script = "from whist.kernel.bitboard import nth\n"
    script += "print(*[nth(0x1400_0000_0021, n) for n in range(4)])"
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    for environment in generic, os.environ:
        found = subprocess.check_output([sys.executable, "-c", script], env=environment)
        assert found.split() == [b"0", b"5", b"42", b"44"]
