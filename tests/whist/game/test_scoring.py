import pytest

from tests.whist.deals import ONE_SUIT_EACH, after, finish
from whist import Contract, Rules, Seat, Suit
from whist import ContractKind as Kind
from whist.game.rules import Points
from whist.game.scoring import most_points, settle_counts

N, E, S, W = Seat


def outcome(kind, declarers, target, tricks, queens=(0, 0, 0, 0), **options):
    return settle_counts(Contract(kind, declarers, None, target), tricks, queens, Rules(**options))


@pytest.mark.parametrize(
    ("kind", "target", "amounts"),
    [
        (Kind.TEAM, 8, {8: 8, 9: 11, 10: 14, 11: 17, 12: 20, 13: 30, 7: -11, 5: -17}),
        (Kind.TEAM, 10, {10: 14, 9: -17}),
        (Kind.TROU, 9, {9: 16, 12: 16, 13: 30, 8: -16, 2: -16}),
        (Kind.TROU_ROYAL, 10, {10: 16, 13: 30, 9: -16}),
    ],
)
def test_points_of_a_partnership(kind, target, amounts):
    for taken, amount in amounts.items():
        points = outcome(kind, (N, E), target, (1, taken - 1, 13 - taken, 0)).points
        assert points == (amount, amount, -amount, -amount)


@pytest.mark.parametrize(
    ("kind", "target", "amounts"),
    [
        (Kind.ALONE, 6, {6: 4, 13: 11, 5: -5, 2: -8}),
        (Kind.ALONE, 8, {9: 7, 7: -7}),
        (Kind.PETITE_MISERE, 0, {0: 6, 3: -6}),
        (Kind.PICOLISSIMO, 2, {2: 7, 1: -7, 3: -7}),
        (Kind.PICCOLO, 1, {1: 8, 0: -8, 2: -8}),
        (Kind.ABONDANCE, 9, {9: 10, 10: 15, 11: 20, 12: 30, 13: 30, 8: -10, 3: -10}),
        (Kind.GRANDE_MISERE, 0, {0: 12, 1: -12}),
        (Kind.GRANDE_MISERE_SUR_TROU, 0, {0: 16, 1: -16}),
        (Kind.GRANDE_MISERE_SUR_TABLE, 0, {0: 24, 1: -24}),
        (Kind.SOLO_CHELEM, 13, {13: 60, 12: -60}),
    ],
)
def test_points_of_one_against_three(kind, target, amounts):
    for taken, amount in amounts.items():
        points = outcome(kind, (N,), target, (taken, 13 - taken, 0, 0)).points
        assert points == (3 * amount, -amount, -amount, -amount)


# For each setting: a new value, a deal that it prices, and what each defender then pays.
SETTINGS = {
    "team": ((1, 2, 3, 4, 5, 6), Kind.TEAM, 8, 10, 3),
    "team_per_trick_short": (7, Kind.TEAM, 9, 7, -11 - 2 * 7),
    "alone": ((21, 22, 23, 24, 25, 26, 27, 28), Kind.ALONE, 7, 5, -22 - 2),
    "alone_per_trick_short": (5, Kind.ALONE, 6, 3, -4 - 3 * 5),
    "petite_misere": (41, Kind.PETITE_MISERE, 0, 0, 41),
    "picolissimo": (41, Kind.PICOLISSIMO, 2, 3, -41),
    "piccolo": (41, Kind.PICCOLO, 1, 1, 41),
    "abondance": ((1, 2, 3, 4, 5), Kind.ABONDANCE, 9, 12, 4),
    "abondance_failed": (41, Kind.ABONDANCE, 9, 8, -41),
    "trou": (41, Kind.TROU, 9, 12, 41),
    "trou_all_tricks": (41, Kind.TROU_ROYAL, 10, 13, 41),
    "grande_misere": (41, Kind.GRANDE_MISERE, 0, 1, -41),
    "grande_misere_sur_trou": (41, Kind.GRANDE_MISERE_SUR_TROU, 0, 0, 41),
    "grande_misere_sur_table": (41, Kind.GRANDE_MISERE_SUR_TABLE, 0, 0, 41),
    "solo_chelem": (41, Kind.SOLO_CHELEM, 13, 12, -41),
    "chasse": (41, Kind.CHASSE, None, 13, 41),
}


@pytest.mark.parametrize("setting", Points.model_fields)
def test_every_points_setting_prices_its_own_contract_and_no_other(setting):
    def paid(kind, target, taken, **points):
        declarers = () if kind is Kind.CHASSE else (N,)
        tricks, queens = (taken, 13 - taken, 0, 0), (0, 2, 1, 1)
        return -outcome(kind, declarers, target, tricks, queens, points=points).points[W]

    value, *deal, amount = SETTINGS[setting]
    assert paid(*deal, **{setting: value}) == amount != paid(*deal)
    for _, *other, _ in SETTINGS.values():
        if other[0].terms.stake != deal[0].terms.stake:
            assert paid(*other, **{setting: value}) == paid(*other)


def test_no_seat_wins_more_than_the_bound():
    assert most_points(Points(solo_chelem=100)) == 3 * 100
    assert most_points(Points(grande_misere=100)) == 4 * 100
    assert most_points(Points(alone_per_trick_short=20)) == 3 * (11 + 13 * 20)


def test_one_declaring_side_gives_one_result_with_its_margin():
    (made,) = outcome(Kind.TEAM, (N, E), 8, (5, 5, 3, 0)).results
    assert (made.winners, made.losers, made.margin, made.made) == ((N, E), (S, W), 2.5, True)
    (failed,) = outcome(Kind.ALONE, (N,), 6, (5, 5, 3, 0)).results
    assert (failed.winners, failed.losers, failed.margin) == ((E, S, W), (N,), 0.5)


def test_two_miseres_are_settled_separately():
    both = outcome(Kind.GRANDE_MISERE, (N, E), 0, (0, 1, 6, 6))
    sides = [(result.winners, result.losers) for result in both.results]
    assert sides == [((N,), (E, S, W)), ((N, S, W), (E,))]
    assert both.points == (48, -48, 0, 0)


class TestChasse:
    def test_a_player_without_a_queen_wins_and_each_loser_pays_each_winner(self):
        chasse = outcome(Kind.CHASSE, (), None, (1, 1, 1, 10), queens=(2, 1, 1, 0))
        assert (chasse.results[0].winners, chasse.points) == ((W,), (-2, -2, -2, 6))

    @pytest.mark.parametrize("queens", [(4, 0, 0, 0), (1, 1, 1, 1)])
    def test_there_is_no_result_when_everyone_or_nobody_wins(self, queens):
        chasse = outcome(Kind.CHASSE, (), None, (4, 3, 3, 3), queens)
        assert (chasse.results, chasse.points) == ((), (0, 0, 0, 0))

    def test_all_four_queens_win_alone_under_the_house_rule(self):
        deal = finish(after("pass pass pass pass", ONE_SUIT_EACH, all_queens_win_alone=True))
        assert deal.outcome.points == (6, -2, -2, -2)

    def test_hearts_do_not_count_and_are_not_trump(self):
        deal = finish(after("pass pass pass pass", ONE_SUIT_EACH))
        assert deal.hand(E) == ()
        assert all(card.suit is Suit.HEARTS for seat, card in deal.plays if seat is E)
        assert (deal.outcome.tricks, deal.outcome.points) == ((13, 0, 0, 0), (0, 0, 0, 0))
