import numpy as np
import pytest

import whist

pytest.importorskip("jax", reason="training needs the extra `train`")

from simulations.training import learner as learning
from simulations.training import rounds
from simulations.training.checkpoint import Run
from simulations.training.self_play import self_play
from simulations.training.staging import stage
from whist.bots.heuristic.auction_map import auction_map
from whist.bots.learned import network as sizes
from whist.bots.learned.card_inputs import CARD_INPUTS
from whist.bots.learned.policy import NETWORKS
from whist.bots.learned.recall import NUMBERS
from whist.bots.learned.weights import blank_policies, read_policy
from whist.game.calls import SPECIALS

AUCTIONS = auction_map(whist.Rules())


@pytest.fixture(autouse=True)
def short_rounds(monkeypatch):
    monkeypatch.setattr(rounds, "DEALS_A_SHARE", 6)
    monkeypatch.setattr(rounds, "DEALS_A_ROUND", 6 * rounds.SHARES)


def scores_of(network, lessons):
    """By the whole-number network that plays, in points."""
    shared = np.repeat(lessons.shared_rows, lessons.trials, axis=0)
    sums = (sizes.sum_rows.py_func(network, rows) for rows in np.hstack([shared, lessons.own_rows]))
    return np.array([sizes.score_of.py_func(network, total) for total in sums]) / sizes.POINT


def test_the_rounded_network_scores_what_was_taught():
    lessons = self_play(AUCTIONS, read_policy(), 30, 1.0, [1])
    lessons = lessons.select(np.flatnonzero(lessons.network == NETWORKS.index("taking lead"))[:60])
    # The reward is made a plain function of the card, which the network must then give back.
    rewards = (lessons.own_rows[:, -3] % 4).astype(np.float32)
    lessons = lessons._replace(rewards=rewards, weights=np.ones_like(rewards))
    learner = learning.Learner(CARD_INPUTS, np.random.default_rng(0))
    for _ in range(150):
        learner.learn(lessons, 2e-3)
    learner.round_into(network := blank_policies(1)[0]["networks"][0])
    errors = np.split(scores_of(network, lessons) - rewards, lessons.trials.cumsum()[:-1])
    assert max(map(np.ptp, errors)) < 0.4 < rewards.std()


def test_the_shipped_policy_foresees_what_its_trials_earn():
    lessons, policy = self_play(AUCTIONS, read_policy(), 400, 3.0, [2]), read_policy()[0]
    assert set(lessons.network) == set(range(len(NETWORKS)))
    gaps = []
    for number, network in enumerate(policy["networks"]):
        own = lessons.select(np.flatnonzero((lessons.network == number) & (lessons.trials == 2)))
        gaps.append(np.diff(np.array([scores_of(network, own), own.rewards]).reshape(2, -1, 2)))
    foreseen, earned = np.concatenate(gaps, axis=1)[..., 0]
    assert 0.7 < foreseen @ earned / (foreseen @ foreseen) < 1.3


def test_every_special_call_is_staged_and_so_is_a_chasse():
    staged = stage(AUCTIONS, read_policy(), 2000, np.random.default_rng(3))
    assert set(staged.call) >= {NUMBERS[call] for call in (*SPECIALS, whist.Call.PASS)}
    assert (np.bitwise_count(np.bitwise_or.reduce(staged.positions["hands"], axis=1)) == 52).all()


def test_a_policy_that_knows_nothing_is_still_dealt_hands_fit_for_an_abondance():
    staged = stage(AUCTIONS, blank_policies(1), 2000, np.random.default_rng(3))
    deals = np.flatnonzero(staged.call == NUMBERS[whist.Call("abondance:S")])
    hands = staged.positions["hands"][deals, staged.seat[deals]]
    assert np.mean(np.bitwise_count(hands & 0x1FFF) >= 7) > 0.15  # One shuffled hand in 100.


def test_a_stopped_run_ends_as_a_whole_one_does_with_any_number_of_threads(tmp_path, run):
    def stop_halfway(deals):
        if deals > 30:
            raise KeyboardInterrupt

    whole, stopped = tmp_path / "whole", tmp_path / "stopped"
    stopped.mkdir()
    with pytest.raises(KeyboardInterrupt):
        rounds.train(Run(deals=72, seed=1, rules=whist.Rules()), stopped, 1, stop_halfway)
    flags = ("train", "--deals", 72, "--seed", 1, "--jobs", 3, "--out")
    assert "learned:weights=" in run(*flags, whole).stdout
    assert "add --resume" in run(*flags, stopped).stderr
    assert "began with seed 1" in run(*flags, stopped, "--resume", "--seed", 2).stderr
    assert run(*flags, stopped, "--resume").returncode == 0

    first, second = (read_policy(folder / "weights.npz") for folder in (whole, stopped))
    assert first.tobytes() == second.tobytes() != blank_policies(1).tobytes()
    assert (whole / "strength.png").read_bytes().startswith(b"\x89PNG")


def test_house_rules_reach_the_rewards():
    rules = whist.Rules(points={"solo_chelem": 1000})
    assert self_play(auction_map(rules), blank_policies(1), 8, 1.0, [4]).rewards.min() < -3000


def test_a_missing_or_damaged_checkpoint_is_refused(tmp_path, run):
    assert "no checkpoint" in run("train", "--out", tmp_path, "--resume").stderr
    (tmp_path / "checkpoint.npz").write_bytes(b"PK")
    assert "damaged" in run("train", "--out", tmp_path, "--resume").stderr
