"""A first deal for every kind of contract, with Ana in the South, where she speaks first."""

import re
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count

import whist
from whist import Seat, parse_card
from whist.match.ongoing import FIRST_DEALER, open_match
from whist.match.recording import record_deal
from whist.match.scoreboard import Scoreboard
from whist.match.seating import MatchRequest, seat_new_match
from whist.ui.recap import Recap
from whist.ui.scene import Scene

ACES = {parse_card(ace) for ace in ("AS", "AC", "AD", "AH")}
THREE_PASSES = "pass pass pass"
# East deals, and South is on lead with thirteen sure tricks.
ALL_WINNERS = "E:.5432.5432.65432 AKQJT987654.AK.. 32.QJ.KQJT9.KQJT .T9876.A876.A987"


@dataclass(frozen=True)
class Scenario:
    """`calls` is the whole auction. `aces` is how many Ana holds, in a deal with a Trou."""

    kind: str | None
    calls: str
    aces: int | None = None

    @property
    def seed(self):
        for seed in count():
            deal = whist.Deal.shuffled(seed, dealer=FIRST_DEALER)
            held = ACES.intersection(deal.hand(Seat.SOUTH))
            can_be_forced = len(held) != 3 or min(ACES) in held  # Her partner will lead a spade.
            if (len(held) if deal.auction.trou else None) == self.aces and can_be_forced:
                return seed
        raise AssertionError

    def choose(self, view):
        """As a bot: the scripted call, or else the lowest card, which is seldom a Trou's ace."""
        calls = self.calls.split()[len(view.calls) :]
        return whist.parse_call(calls[0]) if calls else view.legal[0]

    def positions(self):
        deal = whist.Deal.shuffled(self.seed, dealer=FIRST_DEALER)
        while not deal.is_over:
            yield deal.copy()
            deal.apply(self.choose(deal.view(deal.to_act)))
        yield deal

    @contextmanager
    def match(self, log, people=("Ana",), deals=1):
        with open_match(log, MatchRequest(people, seed=self.seed), deals) as match:
            match.bots = dict.fromkeys(match.bots, self)
            yield match


SCENARIOS = {
    "first, then follow": Scenario("team", "first propose:H pass pass follow:H"),
    "fold to alone": Scenario(
        "alone", "propose:S follow:S propose:H follow:H fold bid:6 fold fold"
    ),
    "join": Scenario("petite-misere", "first petite-misere pass pass petite-misere"),
    "picolissimo": Scenario("picolissimo", f"picolissimo {THREE_PASSES}"),
    "overcall": Scenario("piccolo", "propose:C picolissimo pass pass piccolo pass"),
    "abondance": Scenario("abondance", f"abondance:D {THREE_PASSES}"),
    "trou lead": Scenario("trou", f"pass {THREE_PASSES}", aces=1),
    "forced ace": Scenario("trou", f"pass {THREE_PASSES}", aces=3),
    "grande misere": Scenario("grande-misere", f"grande-misere {THREE_PASSES}"),
    "sur trou": Scenario("grande-misere-sur-trou", f"grande-misere {THREE_PASSES}", aces=0),
    "open hand": Scenario("grande-misere-sur-table", "pass grande-misere-sur-table pass pass"),
    "trou royal": Scenario("trou-royal", f"pass {THREE_PASSES}", aces=4),
    "solo chelem": Scenario("solo-chelem", f"solo-chelem {THREE_PASSES}"),
    "chasse": Scenario("chasse", f"pass {THREE_PASSES}"),
    "void": Scenario(None, f"propose:S {THREE_PASSES} pass"),
}


def scoreboard():
    return Scoreboard(seat_new_match(MatchRequest(["Ana"]))[0].players, number=1)


def recap_of(deal):
    names = [player.name for player in scoreboard().players]
    return Recap(deal, scoreboard(), record_deal(deal, names, number=1, board=1))


def scene_after(name, actions):
    """What the seat to act knows, after that many actions of a scenario."""
    deal = list(SCENARIOS[name].positions())[actions]
    return Scene.of(deal, deal.to_act, scoreboard())


def cards_named(text):
    """Every card in a text, whether written `Q♥` or as part of an open hand, `♥ A Q 4`."""
    rank = r"(?:10|[2-9JQKA])"
    names = re.findall(rf"\b{rank}[♠♣♦♥]", text)
    for suit, ranks in re.findall(rf"(?<![\w])([♠♣♦♥])((?: {rank}(?![\w♠♣♦♥)]))+)", text):
        names += [each + suit for each in ranks.split()]
    return set(map(parse_card, names))


def known_cards(deal, seat):
    """Worked out from the deal, so that it does not rest on `View`."""
    known = {card for _, card in deal.plays} | set(deal.hand(seat))
    if deal.contract and deal.contract.kind == "grande-misere-sur-table":
        known.update(*(deal.hand(declarer) for declarer in deal.contract.declarers))
    return known
