from collections import defaultdict

import whist
from tests.whist.deals import after
from whist.analysis.hints import likeness, options


def groups(deal):
    view, alike = deal.view(deal.to_act), defaultdict(list)
    for action in view.legal:
        alike[likeness(action, view)].append(action)
    return list(alike.values())


def equals(deal):
    return {" ".join(map(str, group)) for group in groups(deal) if group[1:]}


def test_cards_are_equal_unless_a_live_card_lies_between():
    team = "propose:H follow:H pass pass"
    assert equals(after(team)) == {"2S 3S", "KS AS", "4C 5C", "9D TD", "7H 8H"}
    assert equals(after(f"{team} 9D JD 2D 4D 6C")) == {"7C 8C"}
    assert equals(after(f"{team} 9D 7D 2D 4D TD")) == set()


def test_a_queen_in_a_chasse_and_a_trous_key_card_equal_nothing():
    hands = "N:KQJ2.J87.T96.Q54 A54.AK32.J87.T96 T96.Q54.AK32.J87 873.T96.Q54.AK32"
    assert "JS KS" in equals(after("pass pass pass pass", hands))
    trou = "N:AK32.AJ8.AT9.Q54 Q54.K732.J87.T96 T96.Q54.K632.AK8 J87.T96.Q54.J732"
    assert not any("AC" in group for group in equals(after("pass pass pass pass", trou)))


def test_the_solver_values_equal_cards_alike():
    bot, checked = whist.load_bot("heuristic"), 0
    for seed in range(30):
        deal = whist.Deal.shuffled(seed)
        while not deal.is_over:
            if len(deal.plays) > 24 and deal.contract.declarers and not deal.contract.is_exact:
                values = whist.solve(deal)
                assert all(len({values[card] for card in group}) == 1 for group in groups(deal))
                checked += len(equals(deal))
            deal.apply(bot.choose(deal.view(deal.to_act)))
    assert checked > 50


def test_each_option_is_a_real_alternative():
    deal = after("propose:H follow:H pass pass")
    offered = [sorted([option.action, *option.equals]) for option in options(deal.view(0))]
    assert sorted(offered) == groups(deal)
