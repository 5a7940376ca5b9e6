import shlex
import sys

import pytest

from tests.shells import words_of
from whist.shell import command_line


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        (r"C:\club\a.jsonl", r"C:\club\a.jsonl"),
        ("ana=heuristic:noise=0.3", "ana=heuristic:noise=0.3"),
        (r"C:\Jean d'Or\a&b.py", '"C:\\Jean d\'Or\\a&b.py"'),
        ("my folder\\", '"my folder\\\\"'),
        ('say "hi"', '"say ""hi"""'),
        ("%PATH%", '""%"PATH"%""'),
        ("", '""'),
    ],
)
def test_a_word_is_quoted_for_the_systems_shell(monkeypatch, word, quoted):
    assert words_of(command_line("whist", word)) == ["whist", word]
    monkeypatch.setattr(sys, "platform", "linux")
    assert shlex.split(command_line("whist", word)) == ["whist", word]
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line("whist", word) == f"whist {quoted}"
