import pickle
import subprocess
import sys

import pytest
from gymnasium.utils.env_checker import check_env
from pettingzoo.test import api_test, render_test, seed_test

import whist
from tests.whist.deals import FLAT, after
from whist import Seat

BOTS = {Seat.NORTH: "heuristic:noise=0.5", Seat.SOUTH: whist.load_bot("random")}


def play(table, **reset):
    """Each agent takes its last legal card, and passes. Returns the rewards."""
    table.reset(**reset)
    rewards = {}
    for agent in table.agent_iter():
        seen, rewards[agent], is_over, _, _ = table.last()
        table.step(None if is_over else seen["action_mask"].argmax())
    return rewards


@pytest.mark.filterwarnings("ignore:Action mask numpy array is all zeros")  # At the end of a deal.
@pytest.mark.parametrize("bots", [None, BOTS])
def test_pettingzoo_accepts_it(bots):
    api_test(whist.env(bots=bots))
    seed_test(lambda: whist.env(bots=bots))
    render_test(lambda render_mode=None: whist.env(bots=bots, render_mode=render_mode))


@pytest.mark.filterwarnings("ignore:an illegal action")
def test_gymnasium_accepts_it():
    check_env(whist.gym_env(), skip_render_check=True)


def test_a_seed_starts_a_series_of_different_deals_with_each_dealer():
    table, series = whist.env(bots=BOTS), []
    for seed in 5, None, None, None, 5, None:
        play(table, seed=seed)
        series.append(str(table.deal))
    assert series[4:] == series[:2]
    assert {text[0] for text in series[:4]} == set("NESW")


def test_rewards_follow_the_house_rules():
    rules = whist.Rules(points={"piccolo": 50})
    deal = {"deal": f"{after('piccolo pass pass pass')}"}
    assert list(play(whist.env(rules=rules), options=deal).values()) == [-150, 50, 50, 50]
    assert list(play(whist.env(reward="wins"), options=deal).values()) == [-1, 1, 1, 1]
    with pytest.raises(whist.WhistError, match="piccolo=50"):
        whist.env(rules=rules).reset(options={"deal": after("")})


def test_an_illegal_action_is_refused_at_a_table_and_never_pays_a_learner():
    table, learner = whist.env(), whist.gym_env()
    table.reset(options={"deal": FLAT})
    with pytest.raises(whist.IllegalActionError, match="2S is not allowed"):
        table.step(0)
    learner.reset(seed=1)
    with pytest.warns(UserWarning, match="illegal"):
        _, reward, is_over, _, _ = learner.step(0)
    assert is_over
    assert reward <= -3 * 60
    with pytest.raises(whist.WhistError, match="reset"):
        learner.step(52)


def test_a_learner_travels_to_another_process_in_mid_deal():
    learner = whist.gym_env(["heuristic", whist.load_bot("random"), "random"], render_mode="ansi")
    learner.reset(seed=2)
    twin = pickle.loads(pickle.dumps(learner))
    for each in learner, twin:
        while not each.step(each.action_masks().argmax())[2]:
            pass
    assert twin.render() == learner.render()
    assert f"Contract: {learner.deal.contract}" in learner.render()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: whist.env(reward="point"), "did you mean 'points'"),
        (lambda: whist.env(render_mode="rgb_array"), "render_mode"),
        (lambda: whist.env(bots=dict.fromkeys(Seat, "random")), "up to three seats"),
        (lambda: whist.env(bots={"west": "random"}), "up to three seats"),
        (lambda: whist.env(bots={Seat.WEST: whist.PolicyBot}), "not a bot"),
        (lambda: whist.gym_env("heurstic"), "did you mean 'heuristic'"),
        (lambda: whist.gym_env(["random"] * 2), "or three"),
        (lambda: whist.env().step(0), "reset"),
    ],
)
def test_bad_arguments_are_refused(make, message):
    with pytest.raises(whist.WhistError, match=message):
        make()


def test_without_the_extra_all_else_works_and_the_remedy_is_given():
    script = "import sys; sys.modules.update(pettingzoo=None, gymnasium=None, pyspiel=None)\n"
    script += "from whist import *; env()"
    errors = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr
    assert errors.splitlines()[-1].endswith("is missing: pip install 'namur-whist[rl]'")
