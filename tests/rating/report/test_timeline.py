import pytest

import rating
from rating.report.timeline import timeline
from tests.rating.leagues import season_of_a_learner
from tests.rating.store.games import game, random_games


def trends(games, **options):
    fit = rating.fit(games, **options)
    return timeline(fit, fit.strengths)


@pytest.mark.parametrize(
    ("options", "drifting"),
    [
        ({"model": "winrate"}, {"drift": "auto"}),
        ({"team": "mean", "half_life": 1}, {"team": "mean", "drift": "auto"}),
        ({"drift": 9}, {"drift": 9}),
    ],
)
def test_the_points_are_the_history_of_the_nearest_drifting_fit(options, drifting):
    games = random_games(30, a_day=10)
    points = trends(games, **options).points["Ana"]
    history = rating.fit(games, **drifting).history_of("Ana")
    assert [point.time for point in points] == [0, 50, 100]
    assert tuple(point.strength for point in points) == history.strengths


def test_games_without_a_date_are_left_out_and_counted():
    found = trends([*random_games(30, a_day=10), game("Zoe > Ana")])
    assert (found.undated, "Zoe" in found.points) == (1, False)


@pytest.mark.parametrize("a_day", [None, 10])
def test_it_takes_two_dates(a_day):
    assert trends(random_games(10, a_day=a_day)) is None


def test_the_page_says_who_improved():
    games = season_of_a_learner(3, 40)
    assert "Improved beyond chance: p0." in rating.html_report(games, rating.fit(games))
