"""The heuristic as a bot, with its skill dial."""

from whist.bots.base import require_turn
from whist.bots.heuristic.bidding import CALLS, choose_call, misjudgement, situation
from whist.bots.heuristic.playout import choose_card, choose_discard
from whist.errors import WhistError
from whist.game.auction import Phase
from whist.game.calls import Action
from whist.game.cards import CARDS
from whist.game.view import View
from whist.kernel.interpreting import compiled_when_busy

# A person's first auction need not wait for the compiler.
_misjudgement, _choose_call = compiled_when_busy(misjudgement), compiled_when_busy(choose_call)


class HeuristicBot:
    """A sound club player, of whose decisions a share `noise` are mistakes.

    A mistaken card is any legal one, picked blindly. A mistaken call is the right one for a hand
    up to 1.5 tricks better or worse. `bid_noise` and `play_noise` set the two apart. `optimism`
    is a number of tricks that it adds to every hand, so that it overbids, or underbids if negative.
    """

    def __init__(
        self,
        *,
        noise: float = 0.0,
        bid_noise: float | None = None,
        play_noise: float | None = None,
        optimism: float = 0.0,
    ) -> None:
        self.bid_noise = float(noise if bid_noise is None else bid_noise)
        self.play_noise = float(noise if play_noise is None else play_noise)
        self.optimism = float(optimism)
        if not all(0 <= share <= 1 for share in (noise, self.bid_noise, self.play_noise)):
            raise WhistError("noise is a share of decisions, from 0 to 1")
        if not -5 <= optimism <= 5:
            raise WhistError("optimism is a number of tricks, from -5 to 5")

    def choose(self, view: View) -> Action:
        require_turn(view)
        hand = view.hand_bits
        if view.phase is Phase.PLAY:
            return CARDS[choose_card(view.table, hand, self.play_noise, view.seed)]
        if view.phase is Phase.DISCARD:
            return CARDS[choose_discard(hand, self.play_noise, view.seed, view.turn)]
        error = self.optimism + _misjudgement(self.bid_noise, view.seed, view.turn)
        is_eldest = view.seat is view.dealer.left
        return CALLS[_choose_call(*situation(view.auction), hand, is_eldest, error)]
