import pytest

from tests.whist.deals import ONE_SUIT_EACH, after, finish
from whist import Contract, Rules, Seat, Suit
from whist import ContractKind as Kind
from whist.game.opening import open_table
from whist.game.scoring import settle

N, E, S, W = Seat


def outcome(kind, declarers, target, tricks, queens=(0, 0, 0, 0), **options):
    contract, rules = Contract(kind, declarers, None, target), Rules(**options)
    table = open_table(Contract(Kind.TEAM) if "trou" in kind[:4] else contract, [0] * 4, W, rules)
    table["declarers"], table["target"] = sum(1 << seat for seat in declarers), target or 0
    table["tricks"], table["queens"] = tricks, queens
    return settle(contract, table, rules.points)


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


def test_the_point_table_is_a_house_rule():
    assert outcome(Kind.PICCOLO, (N,), 1, (1, 4, 4, 4), points={"piccolo": 5}).points[N] == 15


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
