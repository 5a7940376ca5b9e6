import io
import sys

import pytest

from whist.match import ongoing


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """Where matches go without `--log`: never the home of whoever runs the tests."""
    folder = tmp_path / "data"
    folder.mkdir()
    monkeypatch.setattr(ongoing, "user_data_path", lambda *_, **__: folder)
    return folder


@pytest.fixture
def log(tmp_path):
    return tmp_path / "match.jsonl"


@pytest.fixture
def play(run, monkeypatch):
    """`whist play FLAGS...`, typing the given lines, or by default always the first choice."""

    def play_typing(*flags, typing=("1",) * 200):
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{line}\n" for line in typing)))
        return run("play", *flags)

    return play_typing
