"""The expert's advice. It is given the player's view, and so knows no more than the player."""

from dataclasses import dataclass

import whist
from whist.game.calls import Action
from whist.game.view import View
from whist.ui.story import label

_MOST_SHOWN = 3


@dataclass(frozen=True)
class Hint:
    best: Action
    lines: tuple[str, ...]


def hint(view: View) -> Hint:
    """The expert's choice and its nearest rivals, with the points and the chance of each."""
    if len(view.legal) == 1:
        return Hint(view.legal[0], (f"Hint: {label(view.legal[0])} is your only choice.",))
    (best, estimate), *rivals = list(whist.ExpertBot().estimates(view).items())[:_MOST_SHOWN]
    worth = f"{estimate.points:+.1f} points, and to win {estimate.win_chance:.0%} of the time"
    others = [
        f"{label(action)} ({rival.points:+.1f}, {rival.win_chance:.0%})" for action, rival in rivals
    ]
    return Hint(best, (f"Hint: {label(best)}. Expect {worth}.", f"Next: {', '.join(others)}."))
