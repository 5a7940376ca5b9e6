import io
import sys

import pytest

import rating
from rating.readers.choosing.question import shell_word
from tests.rating.readers.sheets import read_or_ask, refusal, results
from tests.shells import words_of

UNCLEAR = "p,q,x,y\nAna,Bo,3,1\nBo,Cleo,2,5\nCleo,Ana,4,0\n"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def unclear(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "our club.csv").write_text(UNCLEAR, "utf-8")
    return "our club.csv"


def test_without_a_terminal_each_reading_is_a_command(run, unclear):
    result = run("rate", unclear)
    assert (result.returncode, result.stdout) == (1, "")
    file, columns = shell_word(unclear), shell_word("x,y")
    first = f"whist rate {file} --side-a p --side-b q --score-columns {columns}"
    lines = result.stderr.splitlines()
    assert lines[lines.index(first) - 3].strip() == "Ana beat Bo"


def test_on_a_terminal_the_person_picks(run, unclear, monkeypatch):
    monkeypatch.setattr(sys, "stdin", Terminal("seven\n2\n"))
    monkeypatch.setattr(sys, "stderr", told := Terminal())
    result = run("rate", unclear, "--model", "winrate", "--format", "csv")
    assert "Bo" in result.stdout.splitlines()[1].split(",")
    assert told.getvalue().count("Which is right?") == 2
    chosen = f"--score-columns {shell_word('y,x')}"
    assert told.getvalue().count("--score-columns") == told.getvalue().count(chosen) == 1


def test_no_answer_rates_nothing(run, unclear, monkeypatch):
    monkeypatch.setattr(sys, "stdin", Terminal(""))
    monkeypatch.setattr(sys, "stderr", Terminal())
    result = run("rate", unclear)
    assert (result.returncode, result.stdout) == (1, "")


def test_a_preview_stores_nothing(run, unclear, tmp_path):
    result = run("store", "import", "club.db", unclear, "--score-columns", "x,y", "--preview")
    assert "  Cleo beat Bo\n" in result.stdout
    assert not (tmp_path / "club.db").exists()


def test_in_python_each_reading_is_a_call(unclear):
    with pytest.raises(rating.RatingError) as error:
        rating.read(unclear)
    assert "--" not in str(error.value)
    call = next(line for line in str(error.value).splitlines() if line.startswith("rating.read"))
    assert results(eval(call)) == ["Ana>Bo", "Cleo>Bo", "Cleo>Ana"]


def test_a_file_without_a_header_keeps_its_first_game():
    _, [first, *_] = read_or_ask("Ana,4,Bo,5\nBo,5,Cleo,1\nCleo,2,Ana,5\nAna,5,Bo,3")
    assert first.flags["header_row"] == 0
    assert results(first.reading.games) == ["Bo>Ana", "Bo>Cleo", "Ana>Cleo", "Ana>Bo"]


def test_bad_dates_may_cost_the_rows_or_the_dates():
    _, choices = read_or_ask("date,winner,loser\n2026-01-05,A,B\nEaster,B,A\n2026-05-01,A,C")
    assert [(len(c.reading.games), c.flags) for c in choices] == [
        (2, {"skip_bad_rows": True}),
        (3, {"ignore": ("date",)}),
    ]


def test_standings_are_refused_as_such():
    assert "standings" in refusal("Bot,Wins,Losses,Turns,Depth\nA,3,1,14,2\nB,2,2,11,5\nC,1,3,9,4")


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("C:\\club\\2026.csv", "C:\\club\\2026.csv"),
        ("team 1,team 2", '"team 1,team 2"'),
        ("a,b", '"a,b"'),
        ("R&D|<x>^", '"R&D|<x>^"'),
        ("O'Neil", '"O\'Neil"'),
        ('"Li, A"', '"""Li, A"""'),
        ("my club\\", '"my club\\\\"'),
        ("%win%", '%"win"%'),
    ],
)
def test_words_for_cmd(text, word):
    assert shell_word(text, windows=True) == word
    assert words_of(shell_word(text)) == [text]
