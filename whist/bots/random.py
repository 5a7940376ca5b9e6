"""The weakest player there is."""

from whist.bots.base import require_turn
from whist.game.calls import Action
from whist.game.view import View
from whist.kernel.chance import draw, pick


class RandomBot:
    """Takes any legal action with equal chance, slams included."""

    play_noise = 1.0

    def choose(self, view: View) -> Action:
        require_turn(view)
        return view.legal[pick(draw(view.seed, view.turn), len(view.legal))]
