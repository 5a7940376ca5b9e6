"""What `drift="auto"` chooses, against simulated leagues whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

import rating
from tests.rating.leagues import band_coverage, league


@pytest.mark.parametrize(
    "shape",
    [
        {"players": 60, "days": 60, "a_day": 50, "shapes": ((1, 1),), "spread": 1, "drift": 0.4},
        {"players": 80, "days": 40, "a_day": 150, "shapes": ((2, 2), (1, 3)), "drift": 0.3},
        {"players": 60, "days": 30, "a_day": 40, "shapes": ((1, 1, 1, 1),), "drift": 0.5},
    ],
)
def test_the_pace_is_found_and_the_bands_cover_the_truth(shape):
    simulated = league(**shape, wait=30)
    model = "pl" if len(shape["shapes"][0]) > 2 else "hbt"
    fit = rating.fit(simulated.games, model, drift="auto")
    assert (fit.drift.is_clear, fit.drift.fades_in, fit.drift.newcomers) == (True, None, 0)
    assert fit.drift.per_year == pytest.approx(shape["drift"], rel=0.2)
    assert 0.92 <= band_coverage(simulated, fit) <= 0.98


def test_newcomers_who_start_low_and_rise_are_found():
    games = league(150, 60, 80, wait=14, drift=0.2, late=0.6, gap=1, half_learnt=20).games
    fit = rating.fit(games, drift="auto")
    assert fit.drift.newcomers == pytest.approx(90, abs=3)
    assert fit.drift.newcomer_gap == pytest.approx(0.9, abs=0.2)
    risen = 1 - 0.5 ** (fit.drift.rise_games / 20)
    assert fit.drift.newcomer_rise == pytest.approx(risen, abs=0.2)
    assert "below the field, and gained" in str(fit.drift)
    debut = [rating.Game((("p1", "p2"), ("p3", "stranger")))]
    without = rating.fit(games, drift="auto", newcomers=False)
    assert fit.score(debut).log_loss < without.score(debut).log_loss
    assert without.drift.newcomer_gap is None


def test_form_that_comes_and_goes_is_found_to_fade():
    fit = rating.fit(league(40, 80, 80, wait=30, drift=1, half_life=0.7).games, drift="auto")
    assert 0.4 < fit.drift.fades_in < 1.5
    assert "wears off" in str(fit.drift)


def test_fixed_players_lose_little_and_nobody_is_named():
    losses, named = [], 0
    for seed in range(10):
        games = league(days=140, seed=seed).games
        seen = games.select(slice(600))
        # Many games, all dated within the next ten weeks.
        soon = seen.dates[-1] + np.arange(len(games) - 600) % 70
        later = replace(games.select(slice(600, None)), dates=soon)
        drifting = rating.fit(seen, drift="auto")
        losses.append(drifting.score(later).log_loss - rating.fit(seen).score(later).log_loss)
        named += bool(drifting.improved or drifting.declined)
    assert np.mean(losses) < 0.002
    assert named == 0
