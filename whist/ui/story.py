"""What has happened in a deal, in words. Both screens tell it the same way."""

from collections.abc import Iterable

from whist.game.calls import FOLLOW, PROPOSE, Action, Call
from whist.game.cards import SUITS, Card, Seat
from whist.game.contracts import MISERES, TROUS, Contract, ContractKind
from whist.game.scoring import declaring_sides
from whist.ui.scene import Scene, Sheet

_SPECIALS = {kind.value: kind for kind in ContractKind if kind is not ContractKind.ALONE}


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def signed(points: int) -> str:
    return f"{points:+}" if points else "0"


def rank_name(card: Card) -> str:
    return str(card)[0].replace("T", "10")


def label(action: Action) -> str:
    """`10♥`, `Propose ♠`, `Bid 9` or `Petite Misère`."""
    if isinstance(action, Card):
        return rank_name(action) + action.suit.symbol
    name = _SPECIALS[action.word].label if action.word in _SPECIALS else action.word.capitalize()
    detail = action.tricks if action.suit is None else action.suit.symbol
    return f"{name} {detail}" if detail else name


def by_suit(cards: Iterable[Card]) -> list[list[Card]]:
    """A hand as it is held: the lowest suit first, each from its ace down."""
    descending = sorted(cards, reverse=True)
    return [[card for card in descending if card.suit is suit] for suit in SUITS]


def hand_in_words(cards: Iterable[Card]) -> str:
    return "   ".join(" ".join(map(label, suit)) for suit in by_suit(cards) if suit)


def deal_title(sheet: Sheet) -> str:
    return f"Deal {sheet.number}" + (f" of {sheet.last}" if sheet.last else "")


def points_line(sheet: Sheet, points: Iterable[int]) -> str:
    pairs = zip(sheet.names, points, strict=True)
    return ", ".join(f"{name} {signed(amount)}" for name, amount in pairs)


def story(scene: Scene) -> list[str]:
    """A line for each public event. A later scene of the same deal only adds lines."""
    view, names = scene.view, scene.sheet.names
    lines = [f"{deal_title(scene.sheet)}. {names[view.dealer]} deals."]
    if trou := view.trou:
        aces = "three" if trou.kind is ContractKind.TROU else "all four"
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
        if turn == 0 and view.contract.kind in TROUS:
            lines.append(terms(view.contract, scene))
        if turn % 4 == 3:
            lines.append(f"{names[winners[turn // 4]]} takes trick {turn // 4 + 1}.")
    return lines


def _said(call: Call, is_repeat: bool) -> str:
    if call in PROPOSE or call in FOLLOW:
        return f"{call.word}s {call.suit}"
    if call.tricks:
        return f"bids {call.tricks}"
    if call.word in _SPECIALS:
        verb = "joins the" if is_repeat and _SPECIALS[call.word] in MISERES else "calls"
        trump = "" if call.suit is None else f" in {call.suit}"
        return f"{verb} {_SPECIALS[call.word].label}{trump}"
    return {Call.PASS: "passes", Call.FIRST: "says First", Call.ALONE: "goes alone"}.get(
        call, "folds"
    )


def terms(contract: Contract, scene: Scene) -> str:
    """Who must do what, and with which trump."""
    if contract.kind is ContractKind.CHASSE:
        return "Chasse: everyone for themselves. Take no queen, or all four. No trump."
    who, name = scene.sheet.name_all(contract.declarers), contract.kind.label
    if contract.target is None:
        if contract.kind is ContractKind.TROU:
            return f"{name}: {who} has three aces, and whoever has the fourth is the partner."
        return f"{name}: {who} has four aces; the best other heart marks the partner."
    if contract.is_exact:
        each = " each" if len(contract.declarers) > 1 else ""
        goal = f"exactly {counted(contract.target, 'trick')}" if contract.target else "no trick"
        return f"{name}: {who} must{each} take {goal}. No trump."
    trump = "No trump" if contract.trump is None else f"Trump is {contract.trump}"
    return f"{name}: {who} must take {contract.target} tricks. {trump}."


def progress(scene: Scene) -> str:
    """Tricks taken against tricks needed, or in a Chasse the queens."""
    contract, sheet = scene.view.contract, scene.sheet
    if scene.is_chasse:
        taken = [f"{name} {n}" for name, n in zip(sheet.names, scene.queens, strict=True) if n]
        return f"Queens taken: {', '.join(taken) or 'none'}."
    if contract is None or contract.target is None or scene.in_auction:
        return ""
    sides = [
        f"{sheet.name_all(side)}: {scene.taken_by(side)} of {contract.target}"
        if contract.target
        else f"{sheet.name_all(side)}: {counted(scene.taken_by(side), 'trick')}"
        for side in declaring_sides(contract)
    ]
    if not contract.is_exact:
        defenders = [seat for seat in Seat if seat not in contract.declarers]
        sides.append(f"Defence: {scene.taken_by(defenders)} of {14 - contract.target}")
    return ". ".join(sides) + "."
