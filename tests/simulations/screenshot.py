"""Draw the README's tournament: `python -m tests.simulations.screenshot docs/images/league.svg`."""

import io
import subprocess
import sys
from pathlib import Path

from rich.console import Console

from tests.pictures import without_web_font

COMMAND = "simulate --bot cautious.py --bot club --bot casual --bot beginner --bot heuristic"
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def screenshot():
    command = [sys.executable, "-m", "simulations", *COMMAND.split()]
    printed = subprocess.check_output(command, cwd=EXAMPLES, encoding="utf-8")
    width = max(map(len, [*printed.splitlines(), f"$ whist {COMMAND}"]))
    console = Console(file=io.StringIO(), record=True, width=width, markup=False, highlight=False)
    console.print(f"$ whist {COMMAND}", style="bold")
    console.print(printed.rstrip())
    return without_web_font(console.export_svg(title="whist simulate"))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(screenshot(), encoding="utf-8")
