import datetime

import pytest

import rating
from rating.inference.drift.outings import Outings
from tests.rating.leagues import league
from tests.rating.reference import games_of


def newcomers(games):
    is_new = Outings.of(games)[0].newcomers()
    return {name for name, new in zip(games.players, is_new, strict=True) if new}


@pytest.mark.parametrize("a_day", [3, 10, 100])
def test_a_closed_pool_has_next_to_no_newcomers_however_seldom_it_plays(a_day):
    assert len(newcomers(league(200, 60, a_day).games)) < 8


def test_those_who_join_a_club_later_are_its_newcomers():
    assert newcomers(league(12, late=0.25).games) == {"p9", "p10", "p11"}


def test_where_most_play_once_all_but_the_first_are_newcomers():
    days = [datetime.date(2026, 1, 1) + datetime.timedelta(day) for day in range(100)]
    games = [game for day in days for game in games_of(f"host>guest {day}", date=day)]
    assert newcomers(rating.Hypergraph.from_games(games)) == {f"guest {day}" for day in days[10:]}
