import datetime
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rating
from rating import Game, RatingError
from tests.rating.leagues import league, season_of_a_learner
from tests.rating.reference import games_of

DAY = datetime.date(2026, 1, 5)
CLUB = league(8, 20, 15, drift=1).games


@pytest.mark.parametrize("drift", [0, 1e-6])
@pytest.mark.parametrize(
    ("shapes", "options"),
    [
        (((2, 2),), {}),
        (((2, 2), (1, 3)), {}),
        (((2, 2), (1, 3)), {"team": "mean"}),
        (((1, 1),), {"model": "bt"}),
        (((1, 1, 1), (2, 2)), {"model": "pl"}),
    ],
)
def test_without_drift_or_newcomers_it_is_the_fixed_fit(shapes, options, drift):
    games = league(shapes=shapes).games
    fixed, still = (rating.fit(games, prior=0.6, drift=each, **options) for each in (None, drift))
    assert dict(still.strengths) == pytest.approx(dict(fixed.strengths), abs=1e-8)
    assert still.log_likelihood == pytest.approx(fixed.log_likelihood)
    assert [p.se for p in still] == pytest.approx([p.se for p in fixed], rel=0.1)
    assert still.score(games).log_loss == pytest.approx(fixed.score(games).log_loss, abs=1e-4)
    chosen, usual = (rating.fit(games, drift=each, **options).prior for each in (drift, None))
    assert chosen == pytest.approx(usual, rel=0.05)


def test_the_ranking_is_todays_and_ends_each_history():
    fit = rating.fit(CLUB, drift="auto")
    assert sum(fit.strengths.values()) == pytest.approx(0, abs=1e-9)
    for player in fit:
        past = fit.history_of(player.name.upper())
        end = past.name, past.dates[-1], past.strengths[-1], past.lows[-1]
        assert end == (player.name, CLUB.dates.max().item(), player.strength, player.low)


def test_absence_widens_the_interval_and_time_weakens_a_forecast():
    early = games_of("a>b", weight=40, date=DAY) + games_of("b>a", "b>c", "c>b", weight=9, date=DAY)
    late = games_of("b>c", "c>b", weight=9, date=DAY.replace(year=2030))
    before, after = (rating.fit(games, drift=0.5, prior=1) for games in (early, early + late))
    assert after["a"].se ** 2 > before["a"].se ** 2 + 0.9
    assert after["a"].se > 1.5 * after["b"].se
    soon, later = (before.predict("a", "b", date=DAY.replace(year=y)) for y in (2026, 2036))
    assert before.predict("a", "b") == pytest.approx(soon)
    assert soon > later + 0.05 > 0.55
    rematch = games_of("a>b", date=DAY.replace(year=2036))
    assert before.score(rematch).log_loss == pytest.approx(-np.log(later))


def test_only_the_one_who_changed_is_named():
    games = season_of_a_learner(3, 150)
    fit = rating.fit(games, drift="auto")
    assert (fit.improved, fit.declined) == (("p0",), ())
    assert fit.history_of("p0").change == pytest.approx(3 * 4 / 5, abs=0.5)
    backwards = [replace(game, date=DAY - (game.date - DAY)) for game in games]
    assert rating.fit(backwards, drift="auto").declined == ("p0",)


def test_repeats_within_a_cluster_do_not_narrow_the_bands():
    fourfold = [replace(game, cluster=row) for row, game in enumerate(CLUB) for _ in range(4)]
    once, repeated = (rating.fit(games, drift="auto") for games in (CLUB, fourfold))
    assert repeated.interval_method.endswith("design effect")
    assert [p.se for p in repeated] == pytest.approx([p.se for p in once], rel=0.12)


def test_comparing_by_date_never_sees_the_future():
    cut = np.sort(CLUB.dates)[len(CLUB) // 2]
    early, late = CLUB.select(CLUB.dates < cut), CLUB.select(CLUB.dates >= cut)
    scores = rating.compare(CLUB, {"fixed": {}, "drifting": {"drift": 1}}, folds=1)
    assert scores["drifting"] == rating.fit(early, drift=1).score(late)
    assert rating.compare(CLUB, ["hbt"], folds=1, by_date=True)["hbt"] == scores["fixed"]


def test_stopping_at_the_limit_is_never_silent():
    with pytest.warns(rating.RatingWarning, match="did not converge in 1 iteration"):
        assert not rating.fit(CLUB, drift=1, prior=1, max_iterations=1).converged


@pytest.mark.parametrize(
    ("games", "options", "cause"),
    [
        (games_of("a>b"), {}, "drift= needs dates, and these games have none"),
        ([*CLUB, *games_of("a>b")], {}, "game 301 has none"),
        (games_of("a>b", date=DAY), {}, "two days or more"),
        (CLUB, {"drift": -1}, "not -1"),
        (CLUB, {"drift": True}, "not True"),
        (CLUB, {"drift": "fast"}, "not 'fast'"),
        (CLUB, {"model": "gbt"}, "needs the model hbt, pl or bt"),
        (CLUB, {"prior": None}, "part of the prior"),
        (CLUB, {"half_life": 30}, "cannot go with half_life=30"),
        (CLUB, {"margin": True}, "cannot go with margin=True"),
    ],
)
def test_mistakes_are_named(games, options, cause):
    with pytest.raises(RatingError, match=cause):
        rating.fit(games, **{"drift": "auto", **options})


def test_a_fixed_fit_has_no_history():
    fit = rating.fit(CLUB)
    assert fit.drift is None
    with pytest.raises(RatingError, match="drift='auto'"):
        fit.history_of("p1")


SIDES = st.lists(st.sampled_from("abcde"), min_size=1, max_size=3, unique=True).map(tuple)
ANY_GAME = st.builds(
    Game,
    sides=st.tuples(SIDES, SIDES),
    tied=st.booleans(),
    weight=st.sampled_from([1, 1, 0.01, 1e5]),
    date=st.dates() | st.dates(DAY, DAY.replace(day=12)),
    cluster=st.none() | st.integers(0, 2),
)


@pytest.mark.filterwarnings("error")
@settings(max_examples=25)
@given(st.lists(ANY_GAME, min_size=1, max_size=10), st.sampled_from(["auto", 0, 0.3]))
def test_it_rates_any_dated_games_at_all(games, drift):
    games += games_of("a>b", date=DAY) + games_of("b>c", date=DAY.replace(day=6))
    fit = rating.fit(games, drift=drift)
    assert fit.converged
    assert "nan" not in str(fit.drift)
    for player in fit:
        past = fit.history_of(player.name)
        assert np.isfinite([past.lows, past.highs]).all()
    assert np.isfinite(fit.score(games).log_loss)
