from hashlib import sha256
from random import Random

import numpy as np
import pytest

import simulations
import whist
from tests.whist.deals import TROU, after, random_steps
from whist import ACTIONS, Call, ContractKind, Phase, Seat
from whist.adapters.encoding import BLOCKS


def blocks(view):
    flat, parts = whist.observe(view)["observation"], {}
    for name, (rows, columns) in BLOCKS.items():
        parts[name], flat = np.split(flat, [rows * len(columns)])
        parts[name] = [np.flatnonzero(row).tolist() for row in parts[name].reshape(rows, -1)]
    return parts


def numbers(cards):
    return sorted(13 * card.suit + card.rank - 2 for card in cards)


def test_each_block_holds_what_the_manual_says():
    deal = after("pass pass pass pass AC 2C 4C 6C 8C 3C QC 9C 5C TC", TROU)
    view = deal.view(Seat.WEST)
    cards = [numbers(map(whist.parse_card, text.split())) for text in ("2C 3C", "4C QC", "6C 9C")]
    assert blocks(view) == {
        "hand": [numbers(view.hand)],
        "discard": [[]],
        "trick": [[], [13 + 3], [13 + 8], []],
        "played": [*cards, [13 + 6, 13 + 12]],
        "exposed": [[]] * 4,
        "voids": [[]] * 4,
        "tricks": [[], [0], [], [0]],
        "queens": [[], [0], [], []],
        "calls": [[0]] * 4,
        "announcer": [[1], []],
        "phase": [[list(Phase).index(Phase.PLAY)]],
        "dealer": [[0]],
        "to_act": [[3]],
        "led": [[1]],
        "winning": [[2]],
        "contract": [[list(ContractKind).index(ContractKind.TROU)]],
        "declarers": [[1, 3]],
        "trump": [[1]],
        "target": [list(range(9))],
    }


def test_unseen_cards_leave_no_trace_and_the_mask_is_the_legal_actions():
    for seed in range(12):
        for number, deal in enumerate(random_steps(seed)):
            view = deal.view(Seat(number % 4))
            seen, twin = whist.observe(view), view.sample(Random(number)).view(view.seat)
            assert np.array_equal(seen["observation"], whist.observe(twin)["observation"])
            assert {ACTIONS[n] for n in np.flatnonzero(seen["action_mask"])} == set(view.legal)


def test_version_1_never_changes():
    """Trained models rely on it. A new call, contract or block needs a new version."""
    digest = sha256(" ".join(map(str, ACTIONS)).encode())
    for seed in range(40):
        for number, deal in enumerate(random_steps(seed)):
            digest.update(whist.observe(deal.view(Seat(number % 4)))["observation"])
    assert digest.hexdigest()[:16] == "b193218e38300165"


@pytest.mark.parametrize("answer", [-1, 82, 1.0, "pass", None, whist.parse_card("2C")])
def test_a_policy_must_answer_with_a_place(answer):
    with pytest.raises(whist.NotationError, match=r"place in whist\.ACTIONS"):
        whist.PolicyBot(lambda *_: answer).choose(after("").view(Seat.NORTH))


def test_a_policy_may_answer_with_an_array_of_no_dimensions():
    assert whist.PolicyBot(lambda *_: np.array(52)).choose(after("").view(0)) is Call.PASS


def test_a_log_turns_into_what_the_environment_shows_for_the_same_deals(tmp_path):
    path = tmp_path / "log.jsonl"
    simulations.simulate(["club", "casual", "random", "beginner"], deals=8, seed=1, out=path)
    log, table = whist.MatchLog(path), whist.env()
    for record in log:
        rows = whist.training_arrays(log, deals=range(record.deal, record.deal + 1))
        table.reset(options={"deal": record.hands})
        seats = []
        for observation, mask, action in zip(
            rows.observations, rows.action_masks, rows.actions, strict=True
        ):
            seen = table.last()[0]
            assert np.array_equal([*observation, *mask], np.concatenate(list(seen.values())))
            seats.append(table.deal.to_act)
            table.step(action)
        assert rows.points.tolist() == [table.rewards[f"player_{seat:d}"] for seat in seats]
        names = [log.header.players[player].name for player in rows.players]
        assert names == [record.seats[seat] for seat in seats]
        assert (rows.wins * rows.points >= 0).all()

    everyone, one = whist.training_arrays(path), whist.training_arrays(path, players=["random"])
    assert np.array_equal(one.actions, everyone.actions[everyone.players == 2])
    assert whist.training_arrays(path, deals=range(0)).observations.shape == (0, 997)
    with pytest.raises(whist.WhistError, match="did you mean 'club'"):
        whist.training_arrays(path, players=["clubs"])
