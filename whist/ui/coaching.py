"""What a newcomer needs at each turn: the question, what each call means, and why not that."""

from dataclasses import dataclass
from pathlib import Path

from whist.analysis.hints import options
from whist.game.auction import OPENING_BID_ALONE, OPENING_BID_TEAM, Phase
from whist.game.calls import FOLLOW, PROPOSE, SPECIALS, Action, Call
from whist.game.cards import CARDS, Card, Suit
from whist.game.contracts import Contract
from whist.game.rules import Rules
from whist.game.scoring import stake
from whist.game.tricks import trou_key
from whist.game.view import View
from whist.ui.scene import Scene
from whist.ui.story import goal, label
from whist.wording import listed

NO_CLAIM = "No claim yet: from what you can see, your cards do not make sure of the rest."
NO_UNDO = "There is no decision that you can go back to."
_DEFENDERS = 3
_OPTIONS_IN_A_HINT = 3
_QUESTIONS = {
    Phase.FIRST_ROUND: "Your call. A long suit with high cards makes a good trump.",
    Phase.SECOND_ROUND: "Your call. You have no partner so far.",
    Phase.BIDDING: "Your call. Another side wants the contract too.",
    Phase.ANSWERS: "Your call. Only a higher special hand can take over now.",
    Phase.DISCARD: "Discard one card. Nobody else will see it.",
}


def question(scene: Scene) -> str:
    """What is asked of the player whose turn it is."""
    view = scene.view
    if view.phase is not Phase.PLAY:
        return _QUESTIONS[view.phase]
    assert view.contract is not None
    if view.contract.kind.terms.aces and not view.plays:
        key = label(CARDS[trou_key(view.table, view.hand_bits)])
        with_key, without = view.rules.trou_targets
        trump = view.contract.trump
        lead = "Your lead sets trump" if trump is None else f"Lead a {_one(trump)}"
        return (
            f"You are the partner. {lead}: with {key} you need {with_key} tricks, else {without}."
        )
    if view.table["forced"] & view.hand_bits:
        return f"Your partner's lead calls for your {label(view.legal[0])}: you must play it."
    if not view.trick:
        return "Your lead: play any card."
    led, trump = view.trick[0][1].suit, view.contract.trump
    suits = {card.suit for card in view.hand}
    if led in suits:
        return f"Your turn: follow {led}."
    reminder = " A trump beats any other suit." if trump in suits else ""
    return f"You have no {led}: play any card.{reminder}"


def aim(scene: Scene) -> str:
    """What the player is trying to do, once the contract is known."""
    contract, seat = scene.view.contract, scene.seat
    if scene.is_chasse:
        return "Keep clear of tricks that hold a queen."
    if contract is None or contract.target is None or scene.in_auction:
        return ""
    if seat in contract.declarers and contract.is_exact:
        if not contract.target:
            return "Lose every trick: stay under the best card."
        return f"Take exactly {contract.target}, and lose the rest."
    if seat in contract.declarers:
        partners = [other for other in contract.declarers if other != seat]
        company = f"with {scene.scoreboard.name_all(partners)}" if partners else "alone"
        return f"You play {company} for {contract.target} tricks."
    who = scene.scoreboard.name_all(contract.declarers)
    if not contract.target:
        return f"You defend: force {who} to take a trick."
    if contract.is_exact:
        return f"You defend: make {who} take more or fewer than {contract.target}."
    return f"You defend: keep {who} below {contract.target} tricks."


def meaning(call: Call, scene: Scene) -> str:
    """One line on what a legal call would commit the player to."""
    auction, names = scene.view.auction, scene.scoreboard.names
    if call in SPECIALS:
        return _special_meaning(call, scene)
    if call in PROPOSE:
        return f"Seek a partner for {OPENING_BID_TEAM} tricks, with {call.suit} as trump."
    if call in FOLLOW:
        proposer = next(side.proposer for side in auction.sides if side.suit is call.suit)
        return f"Partner {names[proposer]} for {OPENING_BID_TEAM} tricks in {call.suit}."
    if call is Call.FIRST:
        return "Hear the others, then follow a suit or pass."
    if (side := auction.side) is None:
        if auction.contract is None:
            return "Leave the auction. You still play the cards."
        return f"Let the {auction.contract.kind.label} stand."
    if call is Call.ALONE:
        return f"Take {OPENING_BID_ALONE} tricks by yourself, with {side.suit} as trump."
    if call.tricks:
        company = "alone" if side.follower is None else f"with {names[side.proposer]}"
        return f"Promise {call.tricks} tricks in {side.suit}, {company}."
    if side.follower is None:
        return f"Give up {side.suit}, and leave the auction."
    return f"Give up. {names[side.proposer]} may go on alone in {side.suit}."


def _special_meaning(call: Call, scene: Scene) -> str:
    contract = _called(call, scene)
    if len(contract.declarers) > 1:
        aim = f"Join {scene.scoreboard.names[contract.declarers[0]]}: each take {goal(contract)}"
    else:
        aim = f"Take {goal(contract)}"
        aim += " of 12" * contract.kind.terms.discards
        aim += ", face up" * contract.kind.terms.exposed
        aim += f" in {contract.trump}" if contract.trump else ""
    won, lost = _stakes(contract, scene.view.rules)
    return f"{aim}. Wins {won}, loses {lost}."


def warning(action: Action, scene: Scene) -> str | None:
    """What is at stake in a special hand, which is called only when its player confirms it."""
    if not isinstance(action, Call) or action not in SPECIALS:
        return None
    contract = _called(action, scene)
    won, lost = _stakes(contract, scene.view.rules)
    return f"{label(action)}: take {goal(contract)} to win {won}, or lose {lost}."


def _called(call: Call, scene: Scene) -> Contract:
    contract = scene.view.auction.after(call).contract
    assert contract is not None
    return contract


def _stakes(contract: Contract, rules: Rules) -> tuple[int, int]:
    """What one declarer wins by just making it, and loses by just failing."""
    target = contract.target or 0
    won = stake(contract, target, True, rules.points)
    lost = stake(contract, abs(target - 1), False, rules.points)
    return _DEFENDERS * won, -_DEFENDERS * lost


def objection(action: Action, scene: Scene) -> str:
    """Why the player may not do this."""
    view = scene.view
    if isinstance(action, Card) == scene.in_auction:
        if scene.in_auction:
            return "The cards come after the auction: make a call first."
        return "The auction is over: choose a card."
    if isinstance(action, Call):
        return f"{label(action)} is not on offer: {view.auction.objection(action)}."
    if action not in view.hand:
        return f"You do not hold {label(action)}."
    choices = listed([label(card) for card in reversed(view.legal)], "or")
    if not view.plays:
        assert view.contract is not None
        opening = _one(view.legal[0].suit)
        return f"A {view.contract.kind.label} opens with a {opening}: lead {choices}."
    if view.table["forced"] & view.hand_bits:
        return question(scene)
    return f"You hold {view.trick[0][1].suit}, so you must follow suit: play {choices}."


@dataclass(frozen=True)
class Hint:
    best: Action
    lines: tuple[str, ...]


def hint(view: View) -> Hint:
    """The expert's choice and its nearest rivals, with the points and the chance of each."""
    if len(view.legal) == 1:
        return Hint(view.legal[0], (f"Hint: {label(view.legal[0])} is your only choice.",))
    best, *rivals = options(view)[:_OPTIONS_IN_A_HINT]
    worth = f"{best.points:+.1f} points, and to win {best.win_chance:.0%} of the time"
    others = [f"{label(o.action)} ({o.points:+.1f}, {o.win_chance:.0%})" for o in rivals]
    second = f"Next: {', '.join(others)}." if others else "Your cards here are all equal."
    equals = " or an equal" if best.equals else ""
    return Hint(best.action, (f"Hint: {label(best.action)}{equals}. Expect {worth}.", second))


def _one(suit: Suit | None) -> str:
    return str(suit).removesuffix("s")


def rules_text(rules: Rules) -> str:
    """The manual's page of rules, as Markdown, with this match's house rules at the top."""
    here = Path(__file__).parent  # A wheel has the page here, and a checkout in docs/.
    places = here / "rules.md", here.parents[1] / "docs" / "rules.md"
    page = next(filter(Path.exists, places)).read_text(encoding="utf-8")
    page = page.partition("## House rules")[0].rstrip()
    changes = rules.model_dump(mode="json", exclude_defaults=True)
    changes |= {f"points.{key}": value for key, value in changes.pop("points", {}).items()}
    if not changes:
        return page
    lines = [f"- `{key} = {str(value).lower()}`" for key, value in changes.items()]
    return "\n".join(["This match has house rules, which come first:", "", *lines, "", page])
