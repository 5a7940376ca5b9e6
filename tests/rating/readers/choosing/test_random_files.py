"""Random games in every layout come back right, or as a question that holds the right answer."""

import random

import pytest

from tests.rating.readers.sheets import read_or_ask, read_warned, results
from tests.rating.readers.writers import LAYOUTS, Writer


def as_text(played):
    return [">".join("+".join(sorted(side)) for side in game) for game in played]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_right_or_asked_and_never_wrong(layout):
    for seed in range(8):
        writer = Writer(f"{layout}{seed}")
        text = writer.written(layout)
        games, choices = read_or_ask(text)
        offered = [results(choice.reading.games) for choice in choices]
        assert as_text(writer.played) in ([results(games)] if games else offered), text
        for choice, expected in list(zip(choices, offered, strict=True))[:2]:
            assert results(read_warned(text, **choice.flags)[0]) == expected, choice.flags


@pytest.mark.parametrize("layout", ["two_scores", "own_scores", "row_a_player", "points", "totals"])
def test_skipping_bad_rows_changes_no_game_that_is_kept(layout):
    for seed in range(8):
        writer, rng = Writer(f"{layout}{seed}"), random.Random(seed)
        if writer.is_foreign or writer.has_ids:
            continue
        lines = writer.written(layout).splitlines()
        for at in rng.sample(range(1, len(lines)), 1 + len(lines) // 30):
            digits = [place for place, letter in enumerate(lines[at]) if letter.isdigit()]
            place = rng.choice(digits)
            lines[at] = f"{lines[at][:place]}?{lines[at][place:]}"
        games, choices = read_or_ask("\n".join(lines), skip_bad_rows=True)
        remaining = iter(as_text(writer.played))
        assert all(game in remaining for game in results(games or choices[0].reading.games)), lines
