"""Confirming, undoing, claiming and playing again, in plain lines."""

import pytest

import whist
from tests.whist.ui.scenarios import ALL_WINNERS, SCENARIOS, cards_named, known_cards
from whist import Seat

CHASSE = ("--seed", SCENARIOS["chasse"].seed, "--player", "Ana", "--deals", 1)
FIRST_CHOICES = ["1"] * 20


@pytest.mark.parametrize("answer", ["no", "", "1", "solo chelem"])
def test_a_special_hand_is_called_only_on_a_yes(play, log, answer):
    output = play(*CHASSE, "--log", log, typing=["16", answer, *FIRST_CHOICES]).stdout
    assert "Solo Chelem: take 13 tricks to win 180, or lose 180." in output
    assert whist.MatchLog(log).find(1).actions.startswith("pass")


def test_undo_goes_back_to_the_last_decision_and_is_logged(play, log):
    typing = ["undo", "abondance spades", "oui", "1", "undo", "undo", "piccolo", "ja", "hint"]
    output = play(*CHASSE, "--log", log, typing=[*typing, *FIRST_CHOICES]).stdout
    assert "no decision that you can go back to" in output
    assert output.count("Taken back.") == 2
    record = whist.MatchLog(log).find(1)
    assert (record.contract, record.undos, record.hints) == ("piccolo", (0, 4), (4,))
    assert whist.MatchLog(log).verify() == 1


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 5])  # Deal 4 would be void, and end at once.
def test_an_undo_shows_no_card_but_those_that_were_played(play, seed):
    typing = [*["1"] * 6, "undo", "table", "undo", "2", "undo", "1", "table", "undo"]
    output = play("--seed", seed, "--player", "Ana", typing=typing).stdout
    told = [line for line in output.splitlines() if " plays " in line or " leads " in line]
    hand = whist.Deal.shuffled(seed, dealer=Seat.EAST).hand(Seat.SOUTH)
    assert "Taken back." in output
    assert cards_named(output) <= {*hand, *cards_named(" ".join(told))}


def test_no_undo_goes_back_past_a_hand_laid_face_up(play):
    deal = next(SCENARIOS["chasse"].positions())
    typing = ["", "pass", "", "sur table", "yes", "", "pass", "", "pass", "undo", "", "undo"]
    people = [f"--player={name}" for name in "abcd"]
    output = play("--seed", SCENARIOS["chasse"].seed, *people, typing=typing).stdout
    assert output.count("no decision that you can go back to") == 2
    assert set(deal.hand(Seat.WEST)) <= cards_named(output.split("open hand")[-1])


def test_at_a_handover_the_last_player_can_undo_and_a_second_enter_plays_nothing(play, log):
    hands = "E:AKQJ.AKJ.K2.5432 T9.QT9876543.Q3. 8765.2.AJT9.AKQJ 432..87654.T9876"
    people, deal = ("--player", "Ana", "--player", "Bo"), f"{hands} pass pass pass pass"
    output = play(*people, "--deal", deal, typing=["", "ts", "undo", "", "3h", "", "", ""]).stdout
    assert output.count("Pass the keyboard to Ana") == 2
    assert "1) 2♥" in output
    assert "Bo plays" not in output
    bos_hand = known_cards(whist.parse_deal(deal), Seat.WEST)
    assert not cards_named(output.split("Bo> ")[0].split("Ana leads 3♥")[0]) & bos_hand


def test_a_claim_is_refused_until_it_is_sure_and_then_ends_the_deal(play, log):
    typing = ["claim", "solo chelem", "yes", "hint", "claim"]
    output = play("--deal", ALL_WINNERS, "--player", "Ana", "--log", log, typing=typing).stdout
    assert output.index("No claim yet") < output.index("type claim to skip the rest")
    assert "Ana took 13 tricks: made.\nPoints, which do not count:" in output
    record = whist.MatchLog(log).find(1)
    assert (record.claim.player, record.claim.after, record.given) == ("Ana", 4, 0)
    assert record.hints == (4,)
    assert (record.unrated, record.results, whist.MatchLog(log).verify()) == (True, (), 1)
    assert "Score after 1 deal: Nora 0, Emil 0, Ana 0, Walt 0." in output


@pytest.mark.parametrize(
    ("deal", "why"),
    [("E:AK", "is not a deal"), (f"{ALL_WINNERS} bid:9", "bid:9 is not allowed")],
)
def test_a_given_deal_that_cannot_be_played_is_refused(play, deal, why, data_folder):
    assert why in play("--deal", deal).stderr
    assert not any(data_folder.iterdir())


def test_a_deal_is_played_again_from_any_point_and_not_logged(play, log):
    deal = ["piccolo", "yes", *["1"] * 13]
    first = play(*CHASSE, "--log", log, typing=deal).stdout
    logged = log.read_bytes()
    log.unlink()
    again = ["again 14", "again trick 12", "1", "1", "again call 1", "solo chelem", "yes"]
    output = play(*CHASSE, "--log", log, typing=[*deal, *again, *["1"] * 13, "sheet"]).stdout

    assert "This deal has 4 calls and 13 tricks." in output
    _, from_trick, from_call = output.split("Deal 1 again.")
    assert from_trick.count("Ana> ") == 2
    assert "Ana calls Solo Chelem" in from_call
    assert "Points, which do not count" in from_call
    assert log.read_bytes() == logged
    assert first.split("Score after")[1].splitlines()[0] in output
    assert "  1 Piccolo 1, Ana" in from_call
