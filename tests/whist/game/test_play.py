"""The rules of card play, one by one."""

import pytest

import whist
from tests.whist.deals import FLAT, ONE_SUIT_EACH, TROU, TROU_ROYAL, after, finish, legal
from whist import Contract, Phase, Seat, Suit
from whist import ContractKind as Kind

N, E, S, W = Seat
HEARTS = "pass propose:H pass follow:H"
PASSES = "pass pass pass pass"


def test_eldest_leads_whoever_declares():
    assert after(HEARTS).to_act is N
    assert after("pass abondance:H pass pass").to_act is N


def test_one_must_follow_suit():
    assert legal(after(f"{HEARTS} 2S")) == {"QS", "5S", "4S"}


def test_there_is_no_duty_to_trump():
    deal = after(f"{HEARTS} 2S QS TS JS 7D AD 4D 6D 9S 8S AS 4S KS 5S 6S 7S 3S")
    assert set(deal.legal) == set(deal.hand(E))


def test_the_highest_card_of_the_suit_led_wins_and_leads_next():
    deal = after(f"{HEARTS} 2S QS TS JS")
    assert (deal.to_act, deal.view(N).tricks) == (E, (0, 1, 0, 0))


def test_any_trump_beats_the_suit_led_and_another_suit_does_not():
    assert after(f"{HEARTS} AS 2H AD AC", ONE_SUIT_EACH).to_act is E
    assert after(f"{PASSES} 2S AH AD AC", ONE_SUIT_EACH).to_act is N


def test_the_deal_passes_to_the_left():
    assert finish(after(HEARTS)).next_dealer is N


def test_in_petite_misere_everyone_discards_once_and_twelve_tricks_follow():
    deal = after("pass petite-misere pass pass")
    assert (deal.phase, set(deal.legal)) == (Phase.DISCARD, set(deal.hand(N)))
    deal = after("pass petite-misere pass pass AS AH AD AC")
    assert (deal.phase, deal.to_act) == (Phase.PLAY, N)
    assert sum(finish(deal).outcome.tricks) == 12


def test_sur_table_is_face_up_from_before_the_first_lead():
    assert after("pass grande-misere-sur-table pass").view(N).exposed == {}
    deal = after("pass grande-misere-sur-table pass pass")
    assert deal.view(N).exposed == {E: deal.hand(E)}


class TestTrou:
    def test_the_holder_of_the_fourth_ace_leads_any_card(self):
        deal = after(PASSES, TROU)
        assert (deal.to_act, len(deal.legal)) == (S, 13)

    def test_leading_the_ace_makes_it_trump_for_9(self):
        assert after(f"{PASSES} AC", TROU).contract == Contract(Kind.TROU, (N, S), Suit.CLUBS, 9)

    def test_another_suit_sets_10_and_forces_its_ace(self):
        deal = after(f"{PASSES} 2D 4D", TROU)
        assert deal.contract == Contract(Kind.TROU, (N, S), Suit.DIAMONDS, 10)
        assert legal(deal) == {"AD"}

    def test_a_low_card_under_the_partners_own_ace_sets_10_and_forces_nothing(self):
        deal = after(f"{PASSES} 8C 2C", TROU)
        assert (deal.contract.target, legal(deal)) == (10, {"QC", "5C", "4C"})

    def test_the_others_learn_the_partner_only_from_the_lead(self):
        view = after(PASSES, TROU).view(E)
        assert (view.to_act, view.contract.declarers) == (None, (N,))

    def test_royal_the_holder_of_the_highest_missing_heart_leads_a_heart(self):
        deal = after(PASSES, TROU_ROYAL)
        assert (deal.to_act, legal(deal)) == (S, {"QH", "5H", "4H"})

    def test_royal_that_heart_stands_in_for_the_ace(self):
        deal = after(f"{PASSES} QH 6H", TROU_ROYAL)
        assert (deal.contract.target, legal(deal)) == (9, {"AH", "KH", "8H"})

    def test_royal_another_heart_sets_10_and_forces_the_ace(self):
        deal = after(f"{PASSES} 4H 6H", TROU_ROYAL)
        assert (deal.contract.target, legal(deal)) == (10, {"AH"})


class TestHouseRules:
    def test_trou_targets(self):
        assert after(f"{PASSES} AC", TROU, trou_targets=(8, 9)).contract.target == 8
        assert after(f"{PASSES} 2D", TROU, trou_targets=(8, 9)).contract.target == 9

    @pytest.mark.parametrize(
        ("call", "leader"), [("abondance:H", E), ("solo-chelem", E), ("piccolo", N)]
    )
    def test_the_declarer_leads(self, call, leader):
        assert after(f"pass {call} pass pass", declarer_leads=True).to_act is leader

    def test_redeal_instead_of_chasse(self):
        deal = after(PASSES, redeal_instead_of_chasse=True)
        assert (deal.is_over, deal.contract, deal.next_dealer) == (True, None, W)

    def test_they_load_from_toml(self, tmp_path):
        (path := tmp_path / "rules.toml").write_text("trou_targets = [8, 9]\n[points]\ntrou = 12")
        assert whist.Rules.from_toml(path) == whist.Rules(trou_targets=(8, 9), points={"trou": 12})

    @pytest.mark.parametrize(
        ("text", "cause"),
        [
            ("trou_target = 8", "no setting 'trou_target'"),
            ("trou_targets = [8, 14]", "trou_targets.1"),
            ("[points]\nteam = [8, 11]", "points.team"),
            ("declarer_leads = yes", "line 1"),
        ],
    )
    def test_a_bad_file_is_refused_with_the_place(self, tmp_path, text, cause):
        (path := tmp_path / "rules.toml").write_text(text)
        with pytest.raises(whist.WhistError, match=f"rules.toml.*{cause}"):
            whist.Rules.from_toml(path)


@pytest.mark.parametrize(
    ("action", "error"),
    [
        ("AH", whist.IllegalActionError),
        ("pass", whist.IllegalActionError),
        ("1X", whist.NotationError),
        (None, whist.NotationError),
    ],
)
def test_a_refusal_lists_the_legal_actions_and_changes_nothing(action, error):
    deal = after(f"{HEARTS} 2S", FLAT)
    before = deal.view(E)
    with pytest.raises(error, match="East may play 4S, 5S, QS"):
        deal.apply(action)
    assert deal.view(E) == before


def test_a_finished_deal_takes_no_action():
    with pytest.raises(whist.IllegalActionError, match="the deal is over"):
        finish(after(HEARTS)).apply("2S")
