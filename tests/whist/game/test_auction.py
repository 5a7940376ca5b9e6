import copy
import pickle
from collections import Counter
from functools import cache

import pytest

from tests.whist.deals import TROU, TROU_ROYAL, after, legal
from whist import Contract, Phase, Seat, Suit
from whist import ContractKind as Kind

N, E, S, W = Seat
ABONDANCES = {f"abondance:{suit}" for suit in "SCDH"}
ABOVE_TROU = {"grande-misere", "grande-misere-sur-table", "solo-chelem"}
SPECIALS = {"petite-misere", "picolissimo", "piccolo", *ABONDANCES, *ABOVE_TROU}
TWO_TEAMS = "propose:S propose:H follow:S follow:H"


@cache
def endings(auction):
    """How many sequences of calls lead from here to each kind of contract."""
    if not auction.legal:
        return Counter([auction.contract and auction.contract.kind])
    return sum((endings(auction.after(call)) for call in auction.legal), Counter())


def test_the_number_of_auctions_is_that_of_an_independent_count():
    counts = endings(after("").auction).copy()
    ordinary = [counts.pop(kind) for kind in (Kind.TEAM, Kind.ALONE, None, Kind.CHASSE)]
    assert ordinary == [43_086, 733_906, 280, 2]
    assert counts.total() == 6_419_424
    assert endings(after("", TROU).auction).total() == 104
    assert endings(after("", TROU_ROYAL).auction).total() == 5


def test_a_copy_of_an_auction_is_the_shared_one():
    auction = after("propose:S").auction
    assert copy.deepcopy(auction) is auction
    assert len(pickle.dumps(auction)) < 1000


class TestFirstRound:
    def test_eldest_sits_left_of_the_dealer_and_speaks_first(self):
        assert after("").to_act is N

    def test_only_eldest_may_say_first(self):
        assert "first" in legal(after(""))
        assert "first" not in legal(after("pass"))

    def test_a_suit_is_proposed_once_and_followed_once(self):
        others = {"pass", "propose:S", "propose:C", "propose:D", *SPECIALS}
        assert legal(after("propose:H")) == others | {"follow:H"}
        assert legal(after("propose:H follow:H")) == others

    def test_a_pass_is_for_good(self):
        assert after("pass propose:H pass pass").to_act is E
        assert after("pass piccolo pass pass").phase is Phase.PLAY

    def test_four_passes_play_chasse(self):
        assert after("pass pass pass pass").contract == Contract(Kind.CHASSE)

    def test_first_and_three_passes_play_chasse(self):
        assert after("first pass pass pass").contract == Contract(Kind.CHASSE)


class TestSecondRound:
    def test_first_speaks_before_the_proposers_and_may_follow_any_unfollowed_suit(self):
        deal = after("first propose:H propose:S propose:D")
        assert (deal.to_act, legal(deal)) == (N, {"pass", "follow:S", "follow:D", "follow:H"})
        assert legal(after("first propose:H follow:H propose:D")) == {"pass", "follow:D"}

    def test_proposers_speak_from_the_lowest_suit_up(self):
        deal = after("propose:H propose:D propose:S propose:C alone alone alone alone")
        assert [seat for seat, _ in deal.calls[4:]] == [S, W, E, N]

    def test_a_proposer_may_follow_only_a_higher_suit(self):
        deal = after("propose:H propose:C propose:S pass alone")
        assert legal(deal) == {"pass", "alone", "follow:H"}

    def test_a_proposer_who_gets_followed_has_no_turn_and_following_drops_ones_suit(self):
        deal = after("propose:H propose:S pass pass follow:H")
        assert deal.contract == Contract(Kind.TEAM, (N, E), Suit.HEARTS, 8)

    def test_nobody_needs_a_card_of_the_suit(self):
        hands = "N:AKQJT98765432... .AKQJT98765432.. ..AKQJT98765432. ...AKQJT98765432"
        assert after("propose:C follow:C pass pass", hands).contract.trump is Suit.CLUBS

    def test_with_no_side_left_the_deal_is_void_and_the_same_dealer_deals(self):
        deal = after("propose:H pass pass pass pass")
        assert (deal.is_over, deal.contract, deal.next_dealer) == (True, None, W)
        assert (deal.outcome.results, deal.outcome.points) == ((), (0, 0, 0, 0))


class TestBidding:
    def test_a_side_without_a_rival_plays_its_opening_bid(self):
        assert after("propose:H follow:H pass pass").contract.target == 8
        assert after("propose:H pass pass pass alone").contract.target == 6

    def test_the_lowest_suit_speaks_first_through_its_follower_and_cannot_jump(self):
        deal = after(TWO_TEAMS)
        assert (deal.to_act, legal(deal)) == (S, {"fold", "bid:8"})

    def test_each_round_is_one_trick_higher_and_a_lone_player_two_lower(self):
        calls = "propose:S propose:H follow:S pass alone bid:8 bid:6 bid:9"
        assert legal(after(calls)) == {"fold", "bid:7"}

    def test_when_the_follower_folds_the_proposer_may_go_on_alone_at_once(self):
        deal = after(f"{TWO_TEAMS} bid:8 bid:8 fold")
        assert (deal.to_act, legal(deal)) == (N, {"fold", "bid:7"})
        deal = after(f"{TWO_TEAMS} bid:8 bid:8 fold bid:7 fold fold")
        assert deal.contract == Contract(Kind.ALONE, (N,), Suit.SPADES, 7)

    def test_the_last_side_plays_its_last_declared_bid(self):
        deal = after(f"{TWO_TEAMS} bid:8 bid:8 bid:9 bid:9 fold fold")
        assert deal.contract == Contract(Kind.TEAM, (E, W), Suit.HEARTS, 9)

    def test_a_side_that_has_not_spoken_plays_its_opening_bid(self):
        assert after(f"{TWO_TEAMS} fold fold").contract.target == 8

    def test_a_bid_above_13_leaves_only_folding(self):
        ladder = " ".join(f"bid:{tricks} bid:{tricks}" for tricks in range(8, 14))
        assert legal(after(f"{TWO_TEAMS} {ladder}")) == {"fold"}

    def test_partners_may_sit_side_by_side(self):
        assert after("propose:H follow:H pass pass").contract.declarers == (N, E)


class TestSpecialHands:
    def test_they_rank_in_order(self):
        ladder = ["petite-misere", "picolissimo", "piccolo"]
        ladder += [f"abondance:{suit}" for suit in "SCDH"]
        ladder += ["grande-misere", "grande-misere-sur-table", "solo-chelem"]
        for place, call in enumerate(ladder):
            assert legal(after(call)) - {"pass", call} == set(ladder[place + 1 :])

    def test_the_lowest_outranks_any_suit_contract_and_kills_the_suits(self):
        deal = after("propose:H follow:H petite-misere")
        assert legal(deal) == {"pass", *SPECIALS}

    def test_one_is_called_only_on_a_first_turn_or_in_answer(self):
        assert not SPECIALS & legal(after("first propose:H pass pass"))
        assert not SPECIALS & legal(after(TWO_TEAMS))

    def test_only_a_misere_can_be_joined(self):
        joinable = {call for call in SPECIALS if call in legal(after(call))}
        assert joinable == {"petite-misere", "grande-misere", "grande-misere-sur-table"}

    def test_a_misere_takes_two_players_at_most(self):
        deal = after("grande-misere grande-misere")
        assert deal.contract.declarers == (N, E)
        assert "grande-misere" not in legal(deal)

    def test_answers_go_clockwise_among_those_who_have_not_passed(self):
        deal = after("propose:H pass piccolo pass pass")
        assert [seat for seat, _ in deal.calls[3:]] == [W, N]
        assert deal.contract == Contract(Kind.PICCOLO, (S,), None, 1)

    def test_an_overcalled_player_may_answer(self):
        deal = after("petite-misere piccolo pass pass grande-misere pass")
        assert deal.contract == Contract(Kind.GRANDE_MISERE, (N,), None, 0)

    @pytest.mark.parametrize(
        ("call", "trump", "target", "is_exact"),
        [
            ("petite-misere", None, 0, True),
            ("picolissimo", None, 2, True),
            ("piccolo", None, 1, True),
            ("abondance:D", Suit.DIAMONDS, 9, False),
            ("grande-misere", None, 0, True),
            ("grande-misere-sur-table", None, 0, True),
            ("solo-chelem", None, 13, False),
        ],
    )
    def test_trump_and_target(self, call, trump, target, is_exact):
        contract = after(f"{call} pass pass pass").contract
        assert (contract.trump, contract.target, contract.is_exact) == (trump, target, is_exact)


class TestTrou:
    def test_the_engine_announces_three_aces_and_four(self):
        assert after("", TROU).contract == Contract(Kind.TROU, (N,))
        assert after("", TROU_ROYAL).contract == Contract(Kind.TROU_ROYAL, (N,), Suit.HEARTS)

    def test_only_a_higher_special_hand_overcalls(self):
        assert legal(after("", TROU)) == {"pass", *ABOVE_TROU}
        assert legal(after("", TROU_ROYAL)) == {"pass", "solo-chelem"}

    def test_a_grande_misere_over_it_is_sur_trou_and_can_be_joined(self):
        deal = after("pass grande-misere pass grande-misere", TROU)
        assert deal.contract == Contract(Kind.GRANDE_MISERE_SUR_TROU, (E, W), None, 0)
        assert deal.to_act is N
