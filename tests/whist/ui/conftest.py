import io
import sys
from functools import cache

import pytest

from whist.analysis import review
from whist.bots.loading import spec
from whist.bots.loading.strategies import LEVELS
from whist.match import history


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """Where matches go without `--log`: never the home of whoever runs the tests."""
    folder = tmp_path / "data"
    folder.mkdir()
    monkeypatch.setattr(history, "user_data_path", lambda *_, **__: folder)
    return folder


@pytest.fixture(autouse=True)
def frozen_levels(monkeypatch):
    """The levels may improve, and these tests count on the course of their deals."""
    for level, noise in {"beginner": 0.6, "casual": 0.25, "club": 0}.items():
        monkeypatch.setitem(LEVELS, level, f"heuristic:noise={noise}")
    # What a level stands for is remembered, and must not pass between these tests and others.
    monkeypatch.setattr(spec, "_resolve", cache(spec._resolve.__wrapped__))


@pytest.fixture(autouse=True)
def hasty_reviews(monkeypatch):
    monkeypatch.setattr(review, "EFFORT", 2)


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
