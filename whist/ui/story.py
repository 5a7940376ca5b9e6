"""What has happened in a deal, in words. Both screens tell it the same way."""

import re
from collections.abc import Iterable

from whist.game.calls import FOLLOW, PROPOSE, SPECIALS, Action, Call
from whist.game.cards import SUIT_SYMBOLS, SUITS, Card, Seat
from whist.game.contracts import Contract, Goal
from whist.game.scoring import declaring_sides
from whist.log.schema import DealRecord
from whist.match.scoreboard import Scoreboard
from whist.ui.scene import Scene
from whist.ui.score_table import Row, contract_summary, score_table
from whist.wording import counted, signed

CARD_OR_SUIT = re.compile(rf"(?:\b(?:10|[2-9JQKA]))?[{SUIT_SYMBOLS}]")
_ACES = {3: "three", 4: "all four"}


def rank_name(card: Card) -> str:
    return str(card)[0].replace("T", "10")


def label(action: Action) -> str:
    """`10♥`, `Propose ♠`, `Bid 9` or `Petite Misère`."""
    if isinstance(action, Card):
        return rank_name(action) + action.suit.symbol
    name = SPECIALS[action].label if action in SPECIALS else action.word.capitalize()
    detail = action.tricks if action.suit is None else action.suit.symbol
    return f"{name} {detail}" if detail else name


def by_suit(cards: Iterable[Card]) -> list[list[Card]]:
    """A hand as it is held: the lowest suit first, each from its ace down."""
    descending = sorted(cards, reverse=True)
    return [[card for card in descending if card.suit is suit] for suit in SUITS]


def hand_in_words(cards: Iterable[Card]) -> str:
    return "   ".join(" ".join(map(label, suit)) for suit in by_suit(cards) if suit)


def deal_title(scoreboard: Scoreboard) -> str:
    if scoreboard.is_practice:
        return f"Deal {scoreboard.number} again"
    return f"Deal {scoreboard.number}" + (f" of {scoreboard.last}" if scoreboard.last else "")


def points_line(scoreboard: Scoreboard, points: Iterable[int]) -> str:
    pairs = zip(scoreboard.names, points, strict=True)
    return ", ".join(f"{name} {signed(amount)}" for name, amount in pairs)


def score_sheet(scoreboard: Scoreboard) -> list[str]:
    """A line for each deal, and the totals."""
    rows: list[Row] = [
        (f"{record.deal:>3} {_summary(record, scoreboard)}", record.points)
        for record in scoreboard.deals
    ]
    return score_table(scoreboard.names, [*rows, ("    Total", scoreboard.scores)])


def _summary(record: DealRecord, scoreboard: Scoreboard) -> str:
    if record.fault or record.contract is None:
        return "Stopped" if record.fault else "Void"
    seated = zip(scoreboard.names, record.seats, strict=True)
    who = "+".join(name for name, full in seated if full in record.declarers)
    return contract_summary(record.contract.label, record.target, who)


def story(scene: Scene) -> list[str]:
    """A line for each public event. A later scene of the same deal only adds lines."""
    view, names = scene.view, scene.scoreboard.names
    lines = [f"{deal_title(scene.scoreboard)}. {names[view.dealer]} deals."]
    if trou := view.trou:
        aces = _ACES[trou.kind.terms.aces]
        lines.append(f"{names[trou.declarers[0]]} holds {aces} aces: a {trou.kind.label}.")
    for turn, (seat, call) in enumerate(view.calls):
        is_repeat = any(call is earlier for _, earlier in view.calls[:turn])
        lines.append(f"{names[seat]} {_said(call, is_repeat)}.")
    if scene.in_auction:
        return lines
    if view.contract is None or view.auction.contract is None:
        return [*lines, "Nobody plays: the deal is void, and the same dealer deals again."]
    lines.append(terms(view.auction.contract, scene))
    winners = [winner for _, winner in scene.gathered]
    for turn, (seat, card) in enumerate(view.plays):
        lines.append(f"{names[seat]} {'plays' if turn % 4 else 'leads'} {label(card)}.")
        if turn == 0 and view.contract.kind.terms.aces:
            lines.append(terms(view.contract, scene))
        if turn % 4 == 3:
            lines.append(f"{names[winners[turn // 4]]} takes trick {turn // 4 + 1}.")
    return lines


def _said(call: Call, is_repeat: bool) -> str:
    if call in PROPOSE or call in FOLLOW:
        return f"{call.word}s {call.suit}"
    if call.tricks:
        return f"bids {call.tricks}"
    if call in SPECIALS:
        verb = "joins the" if is_repeat and SPECIALS[call].terms.joinable else "calls"
        trump = "" if call.suit is None else f" in {call.suit}"
        return f"{verb} {SPECIALS[call].label}{trump}"
    return {Call.PASS: "passes", Call.FIRST: "says First", Call.ALONE: "goes alone"}.get(
        call, "folds"
    )


def goal(contract: Contract) -> str:
    """What a declarer must take: `no trick`, `exactly 2 tricks` or `9 tricks`."""
    tricks = counted(contract.target or 0, "trick")
    if not contract.is_exact:
        return tricks
    return f"exactly {tricks}" if contract.target else "no trick"


def terms(contract: Contract, scene: Scene) -> str:
    """Who must do what, and with which trump."""
    name, row = contract.kind.label, contract.kind.terms
    if row.goal is Goal.AVOID_QUEENS:
        return f"{name}: everyone for themselves. Take no queen, or all four. No trump."
    who = scene.scoreboard.name_all(contract.declarers)
    if contract.target is None:
        key = f"the best of the other {row.trump}" if row.trump else "the fourth"
        return f"{name}: {who} has {_ACES[row.aces]} aces; {key} marks the partner."
    each = " each" if len(declaring_sides(contract)) > 1 else ""
    trump = "No trump" if contract.trump is None else f"Trump is {contract.trump}"
    return f"{name}: {who} must{each} take {goal(contract)}. {trump}."


def progress(scene: Scene) -> str:
    """Tricks taken against tricks needed, or in a Chasse the queens."""
    contract, scoreboard = scene.view.contract, scene.scoreboard
    if scene.is_chasse:
        taken = [f"{name} {n}" for name, n in zip(scoreboard.names, scene.queens, strict=True) if n]
        return f"Queens taken: {', '.join(taken) or 'none'}."
    if contract is None or contract.target is None or scene.in_auction:
        return ""
    sides = [
        f"{scoreboard.name_all(side)}: {scene.taken_by(side)} of {contract.target}"
        if contract.target
        else f"{scoreboard.name_all(side)}: {counted(scene.taken_by(side), 'trick')}"
        for side in declaring_sides(contract)
    ]
    if not contract.is_exact:
        defenders = [seat for seat in Seat if seat not in contract.declarers]
        to_beat = 14 - contract.kind.terms.discards - contract.target
        sides.append(f"Defence: {scene.taken_by(defenders)} of {to_beat}")
    return ". ".join(sides) + "."
