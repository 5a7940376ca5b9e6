"""What plain lines say at a turn, where the table would show it."""

from collections.abc import Iterable

from whist.game.calls import Action, Call
from whist.game.cards import Seat
from whist.ui.coaching import aim, meaning, question
from whist.ui.scene import Scene
from whist.ui.story import hand_in_words, label, points_line, progress, terms
from whist.ui.typed import menu


def turn_lines(scene: Scene) -> list[str]:
    """The hand, the question and the numbered choices."""
    view, names = scene.view, scene.scoreboard.names
    lines = [] if scene.in_auction else [f"{aim(scene)} {progress(scene)}".strip()]
    if view.contract and view.contract.trump is not None and not scene.in_auction:
        lines[0] += f" Trump is {view.contract.trump}."
    for seat, cards in view.exposed.items():
        if seat != view.seat:
            lines.append(f"{names[seat]}'s open hand: {hand_in_words(cards)}")
    lines += [f"Your hand: {hand_in_words(view.hand)}", question(scene)]
    choices = list(enumerate(menu(scene), 1))
    lines += [
        f"{number:>4}) {label(call)}: {meaning(call, scene)}"
        for number, call in choices
        if isinstance(call, Call)
    ] or ["  " + "  ".join(f"{number}) {label(card)}" for number, card in choices)]
    if scene.is_settled:
        lines.append("The result and the points are settled: type finish to skip the rest.")
    elif scene.may_claim:
        lines.append("No lie of the cards can stop you: type claim to skip the rest.")
    return [line for line in lines if line]


def table_lines(scene: Scene) -> list[str]:
    """The score, the auction and the last two tricks."""
    view, names = scene.view, scene.scoreboard.names

    def each(actions: Iterable[tuple[Seat, Action]]) -> str:
        return ", ".join(f"{names[seat]} {label(action)}" for seat, action in actions) or "none"

    lines = [f"Score: {points_line(scene.scoreboard, scene.scoreboard.scores)}."]
    lines.append(f"Calls: {each(view.calls)}.")
    if view.contract:
        lines.append(terms(view.contract, scene))
    for trick, winner in scene.gathered[-1:]:
        lines.append(f"Last trick, taken by {names[winner]}: {each(trick)}.")
    if view.trick:
        lines.append(f"This trick: {each(view.trick)}.")
    return lines
