"""What a bot is."""

from typing import Protocol

from whist.errors import WhistError
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.game.view import View


class Bot(Protocol):
    """Any object with the one method `choose` is a bot. It need not inherit from this class.

    >>> import whist
    >>> class Meek:
    ...     def choose(self, view):
    ...         return view.legal[0]
    >>> print(whist.play_deal(whist.Deal.shuffled(seed=1), [Meek()] * 4).contract)
    Chasse
    """

    def choose(self, view: View) -> Action | str:
        """Given what its seat knows, return one of `view.legal`, or the notation for one."""


class AllSeeing:
    """A yardstick that is shown every hand. Only built-in strategies may take this route."""

    def choose_seeing_all_hands(self, deal: Deal) -> Action:
        raise NotImplementedError


Player = Bot | AllSeeing


def require_turn(view: View) -> None:
    if not view.legal:
        raise WhistError(f"{view.seat} has nothing to choose: ask the seat that is to act")


def ask(player: Player, deal: Deal) -> Action | str:
    """The choice of the player whose turn it is."""
    if isinstance(player, AllSeeing):
        return player.choose_seeing_all_hands(deal.copy())
    return player.choose(deal.view(deal.to_act))
