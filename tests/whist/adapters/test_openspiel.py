from random import Random

import pytest

import whist
from tests.whist.deals import after

pyspiel = pytest.importorskip("pyspiel")


def states(game, seed):
    """Each state of a deal at random, with enough passes to reach all kinds of auction."""
    state, rng = game.new_initial_state(), Random(seed)
    while not state.is_terminal():
        yield state
        legal = state.legal_actions()
        state.apply_action(rng.choice(legal[: rng.choice([2, 6, 52])]))
    yield state


def test_openspiel_accepts_it():
    pyspiel.random_sim_test(whist.openspiel_game(), num_sims=3, serialize=True, verbose=False)


def test_it_loads_by_name_with_house_rules(tmp_path):
    (tmp_path / "house.toml").write_text("[points]\nsolo_chelem = 100")
    name = whist.openspiel_game().get_type().short_name
    game = pyspiel.load_game(name, {"rules_file": str(tmp_path / "house.toml"), "dealer": 1})
    *_, state = states(game, 1)
    assert (state.deal.rules.points.solo_chelem, state.deal.dealer) == (100, whist.Seat.EAST)
    assert (state.returns(), game.max_utility()) == (list(state.deal.outcome.points), 300)


def test_a_resampled_state_looks_the_same_to_its_player_and_its_history_replays():
    game, sampler, differ = whist.openspiel_game(), Random(1).random, 0
    for seed in range(3):
        for number, state in enumerate(states(game, seed)):
            player = number % 4
            twin = state.resample_from_infostate(player, sampler)
            for ask in "information_state_string", "information_state_tensor":
                assert getattr(twin, ask)(player) == getattr(state, ask)(player)
            assert len(twin.history()) == len(state.history())
            differ += twin.history() != state.history()
    assert differ > 200


def test_the_information_state_forgets_no_call():
    start = whist.openspiel_game().new_initial_state()
    for card in sorted(range(52), key=lambda card: card % 13):  # Each seat gets one suit.
        start.apply_action(card)
    rng, histories = Random(1), {}
    for _ in range(200):
        state = start.clone()
        while state.deal.auction.waiting:
            state.apply_action(rng.choice(state.legal_actions()[: rng.choice([5, 5, 9])]))
            tensor = tuple(state.information_state_tensor(0))
            assert histories.setdefault(tensor, state.history()) == state.history()
    assert len(histories) > 500


def test_its_search_sits_at_our_table_and_repeats_itself():
    bot = whist.load_bot("openspiel-ismcts:simulations=10")
    deals = [whist.play_deal(after(""), [bot, *[whist.load_bot("random")] * 3]) for _ in range(2)]
    assert str(deals[0]) == str(deals[1])


def test_its_search_finds_the_only_way_to_make_a_misere():
    hands = "N:A2.5432.5432.432 KQJ3.A76.876.765 T987.JT9.AT9.T98 654.KQ8.KQJ.AKQJ"
    deal = whist.Deal(hands, dealer=whist.Seat.WEST)
    for action in ["petite-misere", "pass", "pass", "pass"]:
        deal.apply(action)
    bot = whist.load_bot("openspiel-ismcts:simulations=400,rollouts=heuristic")
    assert str(bot.choose(deal.view(whist.Seat.NORTH))) == "AS"
