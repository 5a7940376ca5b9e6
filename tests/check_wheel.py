"""Build the wheel, install it in a clean environment, and use it away from the checkout."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

BOTS = [part for bot in ("random", "beginner", "casual", "heuristic") for part in ("--bot", bot)]
# Each command, what it is given to read, and something that it must print.
USES = [
    (["demo"], "", "Inferred rank"),
    (["simulate", *BOTS, "--deals", "600", "--jobs", "2", "--out", "cup.jsonl"], "", "600 deals"),
    (["replay", "cup.jsonl", "--verify"], "", "600 deals hold"),
    (["rate", "cup.jsonl", "--report", "cup.html"], "", "Strength"),
    (["play", "--plain", "--seed", "1", "--log", "match.jsonl"], "rules\nquit\n", "Trou Royal"),
]


def uv(*arguments):
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], check=True)


def keep_compiled_code(packages):
    """The checkout has the same source, so its tests need not compile all this again."""
    for file in packages.rglob("*.nb[ic]"):
        (folder := file.parent.relative_to(packages)).mkdir(exist_ok=True)
        shutil.copy(file, folder)


def main():
    with TemporaryDirectory() as name:
        folder = Path(name)
        uv("build", "--wheel", "--out-dir", folder)
        uv("venv", "--python", sys.executable, folder / "venv")
        programs, (wheel,) = folder / "venv" / "bin", folder.glob("*.whl")
        uv("pip", "install", "--python", programs / "python", wheel)
        for arguments, typed, expected in USES:
            command = [programs / "whist", *arguments]
            result = subprocess.run(
                command, cwd=folder, input=typed, text=True, capture_output=True
            )
            if result.returncode or expected not in result.stdout:
                sys.exit(f"whist {arguments[0]} failed:\n{result.stdout}{result.stderr}")
            print(f"whist {arguments[0]} works from the wheel", flush=True)
        keep_compiled_code(*folder.glob("venv/lib/*/site-packages"))


if __name__ == "__main__":
    main()
