import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice

import pytest

import whist
from tests.whist.bots.expert.worlds import (
    OPENINGS,
    payoff,
    random_turns,
    replayed,
    steps_from,
    turn,
)
from tests.whist.deals import ONE_SUIT_EACH, after
from whist import Call, ExpertBot, Phase, Seat
from whist.bots.base import AllSeeing
from whist.bots.loading.strategies import LEVELS
from whist.game.knowledge import knowledge_of
from whist.game.sampling import possible_layouts


@pytest.fixture(params=["learned", "heuristic"])
def model(request):
    return request.param


def test_every_legal_action_gets_an_estimate_and_the_first_is_chosen(model):
    bot, phases = ExpertBot(effort=3, model=model), set()
    rivals = after("propose:S propose:H follow:S follow:H")
    for deal in chain([rivals], random_turns(range(30))):
        estimates = bot.estimates(turn(deal))
        assert set(estimates) == set(deal.legal)
        assert all(0 <= estimate.win_chance <= 1 for estimate in estimates.values())
        assert bot.choose(turn(deal)) == next(iter(estimates))
        phases.add(deal.phase)
    assert phases == set(Phase) - {Phase.OVER}


@pytest.mark.parametrize("name", OPENINGS)
def test_swapping_hidden_cards_changes_nothing(name, model):
    bot, swaps = ExpertBot(effort=4, model=model), 0
    for deal in islice(steps_from(name, seed=1), 0, None, 5):
        twin = replayed(deal, possible_layouts(knowledge_of(turn(deal)), 1, seed=9)[0])
        swaps += twin.dealt != deal.dealt
        assert list(bot.estimates(turn(twin)).items()) == list(bot.estimates(turn(deal)).items())
    assert swaps > 3


@pytest.mark.parametrize("name", OPENINGS)
def test_the_last_trick_is_foreseen_exactly(name, model):
    *_, deal = (each.copy() for each in steps_from(name, seed=2))
    seat, (card,) = deal.to_act, deal.legal
    estimates = ExpertBot(effort=4, model=model).estimates(turn(deal))
    deal.apply(card)
    assert estimates == {card: payoff(deal, seat)}


def test_house_points_steer_the_call(model):
    def call(**points):
        return ExpertBot(effort=16, model=model).choose(
            turn(after("", ONE_SUIT_EACH, points=points))
        )

    assert call() is Call.SOLO_CHELEM
    assert call(solo_chelem=1) is Call.ABONDANCE_SPADES


def test_threads_share_one_bot(model):
    bot, views = (
        ExpertBot(effort=16, model=model),
        [turn(deal) for deal in steps_from("team", seed=3)],
    )
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(bot.estimates, views)) == list(map(bot.estimates, views))


def test_out_of_turn_there_is_nothing_to_choose():
    view = after("").view(Seat.SOUTH)
    assert ExpertBot().estimates(view) == {}
    with pytest.raises(whist.WhistError, match="South has nothing to choose"):
        ExpertBot().choose(view)


@pytest.mark.parametrize("effort", ["0", "-3", "2.5", "1e9", "1e999", "lots"])
def test_a_bad_effort_is_refused(effort):
    with pytest.raises(whist.WhistError, match="effort"):
        whist.load_bot(f"expert:effort={effort}")


@pytest.mark.parametrize("level", [*LEVELS, "expert"])
def test_no_level_sees_hidden_cards(level):
    bot, deal = whist.load_bot(level), after("propose:S")
    assert not isinstance(bot, AllSeeing)
    assert bot.choose(turn(deal)) in deal.legal


def test_listing_the_levels_loads_no_compiler():
    check = "import sys, whist.bots.loading.strategies; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


@pytest.mark.parametrize("options", ["model=magic", "model=heuristic,weights=mine.npz"])
def test_a_bad_model_is_refused(options):
    with pytest.raises(whist.WhistError, match="model"):
        whist.load_bot(f"expert:{options}")


def test_the_estimates_are_in_order_of_points_and_wins(model):
    for deal in islice(random_turns(range(40, 50)), 0, None, 3):
        estimates = ExpertBot(effort=8, model=model).estimates(turn(deal)).values()
        worths = [round(each.points + 12 * each.win_chance, 9) for each in estimates]
        assert worths == sorted(worths, reverse=True)


def test_a_subclass_is_played_by_its_own_estimates():
    class Contrary(ExpertBot):
        def estimates(self, view):
            return dict(reversed(super().estimates(view).items()))

    assert Contrary(effort=4).choose(turn(after(""))) is Call.SOLO_CHELEM


@pytest.mark.parametrize("name", OPENINGS)
def test_a_likely_deal_looks_the_same_from_any_seat(name, model):
    for step, deal in enumerate(islice(steps_from(name, seed=5), 0, None, 7)):
        view = deal.view(Seat(step % 4))
        seen = ExpertBot(model=model).sample(view, view.random()).view(view.seat)
        assert repr(seen) == repr(view)
