import inspect
import io
import json
import re
import subprocess
import sys

import pytest

import rating
from rating.readers.flags import ReadingFlags
from tests.rating.readers.sheets import EXAMPLES, INPUTS


def test_standard_input_and_flags(run, monkeypatch):
    data = "up;down\nZoë;Ellen\nElllen;Zoë\nZoë;\n".encode("utf-16")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    flags = ["--winners", "up", "--losers", "down", "--skip-bad-rows"]
    result = run("rate", "-", *flags, "--format", "json")
    assert json.loads(result.stdout)["games"] == 2
    summary, *warnings = result.stderr.splitlines()
    assert summary.startswith("standard input: 2 games among 3 players (UTF-16")
    assert "1 bad row skipped" in summary
    assert "row 4: there are no losers" in warnings[0]
    assert "Elllen" in warnings[1]


@pytest.mark.parametrize("name", ["excel_french", "score_sheet"])
def test_the_same_ratings_as_the_clean_file(run, name):
    clean = run("rate", INPUTS / "clean.csv", "--format", "csv")
    assert "Anaïs" in clean.stdout
    assert run("rate", INPUTS / f"{name}.csv", "--format", "csv").stdout == clean.stdout


def test_the_context_of_a_command_is_read(run):
    result = run("rate", EXAMPLES / "league.csv", "--context", "home", "--format", "json")
    assert result.returncode == 0
    assert "home" in result.stdout


def test_every_flag_is_offered_and_documented(run):
    offered = run("store", "import", "--help").stdout
    manual = (EXAMPLES.parent / "club-files.md").read_text("utf-8")
    for flag in ReadingFlags.offered():
        name = "--" + flag.name.replace("_", "-")
        assert name in offered
        assert f"`{name}" in manual


def test_every_flag_is_a_keyword_that_help_explains():
    _, *keywords = inspect.signature(rating.read).parameters
    assert keywords == [flag.name for flag in ReadingFlags.offered()]
    assert set(keywords) <= set(re.findall(r"\w+", rating.read.__doc__))


def test_a_small_csv_needs_no_heavy_library_but_numpy():
    code = "import sys, rating; rating.read(sys.argv[1]); print(*sys.modules)"
    command = [sys.executable, "-c", code, EXAMPLES / "club.csv"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {
        "pydantic",
        "scipy",
        "numba",
        "python_calamine",
        "charset_normalizer",
        "pyarrow",
    } & {*loaded}
