import datetime
from dataclasses import FrozenInstanceError, astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rating
from rating import Game, RatingError
from tests.rating.reference import games_of, log_likelihood

MODELS = ["hbt", "gbt", "bt", "pl", "winrate"]
GAMES = list(rating.synthetic_games(8, 120, spread=0.6)[0])
RICH = [
    replace(game, margin=row % 5, tied=row % 11 == 0, context={"home": row % 3 - 1})
    for row, game in enumerate(GAMES)
]
CLUSTERED = [replace(game, cluster=row // 3) for row, game in enumerate(RICH)]
OPTIONS = [
    *({"model": model} for model in MODELS),
    {"margin": True, "context": ["home"]},
    {"team": "mean"},
]


def assert_alike(one, other):
    assert [player.name for player in one] == [player.name for player in other]
    for a, b in zip(one, other, strict=True):
        assert astuple(a)[1:] == pytest.approx(astuple(b)[1:], abs=1e-6)


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("games", [RICH, CLUSTERED])
def test_the_order_of_games_and_players_does_not_matter(games, options):
    turned = [replace(game, sides=tuple(side[::-1] for side in game.sides)) for game in games[::-1]]
    assert_alike(rating.fit(games, **options), rating.fit(turned, **options))


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize(
    "games", [RICH, CLUSTERED, [replace(g, cluster=i) for i, g in enumerate(RICH)]]
)
def test_weight_two_is_a_repeated_game(games, options):
    weighted = [replace(game, weight=2) for game in games[:50]] + games[50:]
    assert_alike(rating.fit(weighted, **options), rating.fit(games + games[:50], **options))


@pytest.mark.parametrize("model", MODELS)
def test_a_tie_is_half_a_win_each(model):
    tie = rating.fit(GAMES + games_of("p1+p2>p3", tied=True), model, prior=1)
    halves = rating.fit(GAMES + games_of("p1+p2>p3", "p3>p1+p2", weight=0.5), model, prior=1)
    assert dict(tie.strengths) == pytest.approx(dict(halves.strengths))
    assert tie["p3"].wins == halves["p3"].wins


@pytest.mark.parametrize("model", MODELS[:4])
def test_the_log_likelihood_is_that_of_the_strengths(model):
    fit = rating.fit(RICH, model)
    assert fit.log_likelihood == pytest.approx(log_likelihood(model, RICH, fit.strengths))


@pytest.mark.parametrize("prior", [None, 0.5, "auto"])
@pytest.mark.parametrize("shape", [(1, 1), (2, 2)])
def test_a_larger_margin_never_lowers_the_winner(prior, shape):
    games, _ = rating.synthetic_games(8, 100, shapes={shape: 1})
    margins = np.random.default_rng(0).exponential(2, 100)
    for row, game in enumerate(games.select(slice(10))):
        fits = (
            rating.fit(
                replace(games, margins=margins + extra * (np.arange(100) == row)),
                prior=prior,
                margin=True,
            )
            for extra in (0, 0.5, 3)
        )
        winners = [sum(fit.strengths[name] for name in game.sides[0]) for fit in fits]
        assert winners == sorted(winners)


def test_the_units_of_margins_and_context_only_scale_the_answer():
    scaled = [
        replace(g, margin=1e3 * g.margin, context={"home": g.context["home"] / 1e4}) for g in RICH
    ]
    one, other = (rating.fit(games, margin=True, context=["home"]) for games in (RICH, scaled))
    assert other["p1"].se == pytest.approx(1e3 * one["p1"].se)
    assert other.effects[0].estimate == pytest.approx(1e7 * one.effects[0].estimate)
    assert other.predict("p1", "p2") == pytest.approx(one.predict("p1", "p2"))


def test_each_category_gets_its_effect():
    random, games = np.random.default_rng(0), []
    for kind, effect in [("easy", 1.5), ("hard", -1.0)] * 1_000:
        sides = tuple((str(name),) for name in random.permutation(4)[:2])
        sign = 1 if effect + random.logistic() > 0 else -1
        games.append(Game(sides[::sign], context={"contract": (kind, sign)}))
    fit = rating.fit(games, context=["contract"])
    easy, hard = fit.effects
    assert (easy.category, easy.games) == ("easy", 1_000)
    assert easy.low < 1.5 < easy.high < easy.low + 0.5
    assert hard.low < -1 < hard.high
    assert fit.predict("0", "1", context={"contract": ("easy", -1)}) == pytest.approx(
        0.18, abs=0.05
    )


def test_under_team_mean_a_lone_player_weighs_as_much_as_a_side():
    games = games_of("a>b+c", "a>b+c", "a>b+c", "b+c>a", "b>c", "c>b")
    fit = rating.fit(games, prior=None, team="mean")
    assert fit.difference("a", "b").estimate == pytest.approx(np.log(3))


def test_strengths_are_centred_only_when_the_level_is_free():
    even = rating.fit([game for game in GAMES if len(game.sides[0]) == 2], prior=None)
    assert sum(even.strengths.values()) == pytest.approx(0, abs=1e-9)
    uneven = rating.fit(games_of("a+b>a", "a+b>a", "a>a+b", "a>b", "b>a"), prior=None)
    assert list(uneven.strengths.values()) == pytest.approx([np.log(2)] * 2)


def test_a_game_one_half_life_old_counts_half():
    old = games_of("a>b", date=datetime.date(2026, 1, 1))
    new = games_of("b>a", date=datetime.date(2026, 1, 31))
    fit = rating.fit(old + new, prior=None, half_life=30)
    assert fit.difference("b", "a").estimate == pytest.approx(np.log(2))
    assert (fit.games, fit["a"].games) == (2, 2)


def test_min_games_drops_players_until_all_have_enough():
    fit = rating.fit(games_of("a>b", "b>a", "a>c", "c>d"), min_games=2)
    assert (set(fit.strengths), fit.games) == ({"a", "b"}, 2)
    assert fit.notes == ("Left out for too few games: c and d, and with them 2 games.",)


@pytest.mark.parametrize("solver", ["auto", "lbfgs", "newman"])
def test_stopping_at_the_limit_is_never_silent(solver):
    with pytest.warns(rating.RatingWarning, match="did not converge in 2 iterations"):
        fit = rating.fit(GAMES, prior=1, solver=solver, max_iterations=2)
    assert not fit.converged


def test_a_long_chain_converges():
    wins = [f"{n}>{n + 1}" for n in range(400)]
    losses = [f"{n + 1}>{n}" for n in range(400)]
    fit = rating.fit(games_of(*wins, weight=2) + games_of(*losses), "bt", prior=None)
    assert fit.converged
    assert fit.difference("0", "400").estimate == pytest.approx(400 * np.log(2))


def test_results_are_frozen():
    fit = rating.fit(GAMES)
    for record, field in (fit, "converged"), (fit.players[0], "strength"):
        with pytest.raises(FrozenInstanceError):
            setattr(record, field, 0)


@pytest.mark.parametrize(
    ("games", "options", "cause"),
    [
        ([], {}, "no games"),
        ("club.csv", {}, "rating.read"),
        (GAMES, {"model": "elo"}, "no model 'elo'"),
        (GAMES, {"prior": 0}, "standard deviation"),
        (GAMES, {"prior": "wide"}, "not 'wide'"),
        (GAMES, {"prior": float("nan")}, "not nan"),
        (GAMES, {"model": "winrate", "solver": "nonsense"}, "no solver 'nonsense'"),
        (GAMES, {"tolerance": "fine"}, "tolerance= takes a number"),
        (GAMES, {"solver": "huang"}, "Choose from auto, newton, lbfgs, newman"),
        (RICH, {"solver": "newman", "context": ["home"]}, "cannot fit"),
        (RICH, {"solver": "newman", "margin": True}, "cannot fit"),
        (RICH, {"context": ["luck"]}, "They have home"),
        (RICH, {"model": "gbt", "margin": True}, "needs the model hbt or bt"),
        (RICH + GAMES[:1], {"margin": True}, "game 121 has none"),
        (GAMES, {"margin": True}, "no margins"),
        (GAMES, {"half_life": 30}, "needs dates"),
        (GAMES, {"half_life": -1}, "above 0"),
        (GAMES, {"min_games": 1000}, "No game is left"),
        (GAMES, {"model": "bt", "team": "mean"}, "needs the model hbt"),
        (games_of("a>b>c"), {}, "model='pl'"),
        (games_of("a>b>c", tied=True), {"model": "pl"}, "tie between more than two"),
    ],
)
def test_mistakes_are_named(games, options, cause):
    with pytest.raises(RatingError, match=cause):
        rating.fit(games, **options)


SIDES = st.lists(st.sampled_from("abcde"), min_size=1, max_size=3, unique=True).map(tuple)
ANY_GAME = st.builds(
    Game,
    sides=st.tuples(SIDES, SIDES),
    tied=st.booleans(),
    weight=st.sampled_from([1, 1, 0.01, 1e5]),
    margin=st.sampled_from([0, 1, 50]),
    cluster=st.none() | st.integers(0, 2),
    context=st.fixed_dictionaries({"home": st.sampled_from([-1, 1])}),
)


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(st.lists(ANY_GAME, min_size=1, max_size=6), st.sampled_from(OPTIONS))
def test_the_defaults_rate_any_games_at_all(games, options):
    games[0] = replace(games[0], margin=1, tied=False)
    fit = rating.fit(games, **options)
    assert fit.converged
    for player in fit:
        assert -np.inf < player.low <= player.strength <= player.high < np.inf
    assert np.isfinite(fit.score(games).log_loss)
