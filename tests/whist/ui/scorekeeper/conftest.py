import io
import sys

import pytest

from tests.whist.ui.scorekeeper.reporting import FOUR, player_flags


@pytest.fixture
def sheet(tmp_path):
    return tmp_path / "club.csv"


@pytest.fixture
def score(run, sheet, monkeypatch):
    """`whist score` on `sheet`, typing the given lines."""

    def score_typing(*lines, players=FOUR, flags=()):
        monkeypatch.setattr(sys, "stdin", io.StringIO("".join(f"{line}\n" for line in lines)))
        return run("score", sheet, *player_flags(players), *flags)

    return score_typing
