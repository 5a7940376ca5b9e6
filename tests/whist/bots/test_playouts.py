import pytest

import whist
from tests.whist.deals import FLAT, TROU, after


class ThroughViews:
    def __init__(self, spec):
        self.choose = whist.load_bot(spec).choose


@pytest.mark.parametrize(
    ("actions", "hands"),
    [
        ("pass pass pass pass", FLAT),
        ("pass pass pass pass", TROU),
        ("propose:S follow:S pass pass AS", FLAT),
        ("grande-misere grande-misere pass pass", FLAT),
    ],
)
@pytest.mark.parametrize("specs", [["random"] * 4, ["heuristic:noise=0.5", "random"] * 2])
def test_compiled_playouts_are_those_of_the_same_bots_asked_one_card_at_a_time(
    actions, hands, specs
):
    deal = after(actions, hands)
    before = str(deal)
    fast = whist.playouts(deal, 40, bots=list(map(whist.load_bot, specs)), seed=3)
    assert fast == whist.playouts(deal, 40, bots=list(map(ThroughViews, specs)), seed=3)
    assert len(set(fast)) > 5
    assert str(deal) == before


def test_the_seed_settles_the_playouts_and_more_of_them_only_add():
    deal = after("piccolo pass pass pass")
    many = whist.playouts(deal, 17_000, seed=1)
    assert many[:50] == whist.playouts(deal, 50, seed=1) != whist.playouts(deal, 50, seed=2)
    assert many[16_384:16_434] != many[:50]


def test_playouts_start_from_any_point():
    assert len({outcome.points for outcome in whist.playouts(after(""), 30)}) > 3
    over = whist.play_deal(after(""), [whist.load_bot("random")] * 4)
    assert whist.playouts(over, 2) == [over.outcome] * 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((after("").view(0), 1), "view.sample"), ((after(""), -1), "number"), (("N:", 1), "Deal")],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(whist.WhistError, match=message):
        whist.playouts(*arguments)
