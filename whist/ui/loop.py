"""The game loop, which the table and the plain game share."""

from functools import partial
from typing import Protocol

from whist.bots.base import ask
from whist.bots.heuristic.bot import HeuristicBot
from whist.bots.playing import play_deal
from whist.game.calls import Action
from whist.game.deal import Deal
from whist.log.schema import Fault
from whist.match.faults import take_turn
from whist.match.ongoing import Match
from whist.match.recording import record_deal
from whist.ui.recap import Recap
from whist.ui.scene import Scene


class Leave(Exception):
    """The people have left the table. Any method of a `Host` may raise this."""


class Host(Protocol):
    """The side of the game that faces people. Its methods block until they have their answer."""

    def show(self, scene: Scene) -> None:
        """The deal has begun, or has moved on."""

    def hand_over(self, name: str) -> None:
        """Wait until this player has the keyboard, and the screen to themselves."""

    def choose(self, scene: Scene) -> Action | None:
        """A legal action or, if the deal is settled, `None` to finish it at once."""

    def conclude(self, recap: Recap) -> None:
        """Show how the deal ended, and wait until the next is wanted."""


def play_match(match: Match, host: Host) -> None:
    """Play until the match is over, or `Leave` is raised. A deal is logged before it is shown."""
    # Logging a deal needs this code. Compiled only then, it would leave seconds to lose one in.
    record_deal(_finish(Deal.shuffled(0)), ["N", "E", "S", "W"], number=1, board=1)
    while not match.is_over:
        deal, number = match.next_deal(), match.played + 1
        try:
            fault = _play(deal, match, host)
        except (Leave, KeyboardInterrupt):
            scene = _shared_scene(deal, match, number)
            if scene.is_settled or scene.tricks_left == 1:
                match.record(_finish(deal))
            raise
        match.record(deal, fault)
        host.show(_shared_scene(deal, match, number))
        host.conclude(Recap(deal, match.scoreboard(number), fault))


def _play(deal: Deal, match: Match, host: Host) -> Fault | None:
    number = match.played + 1
    while not deal.is_over:
        host.show(_shared_scene(deal, match, number))
        seat, scoreboard = deal.to_act, match.scoreboard(number)
        if seat in match.bots:
            if fault := take_turn(
                deal, scoreboard.players[seat].name, partial(ask, match.bots[seat], deal)
            ):
                return fault
            continue
        if len(match.people) > 1:
            host.hand_over(scoreboard.names[seat])
        if (action := host.choose(Scene.of(deal, seat, scoreboard))) is None:
            _finish(deal)
        else:
            deal.apply(action)
    return None


def _shared_scene(deal: Deal, match: Match, number: int) -> Scene:
    """What may stay on the screen between turns: a hand only if nobody else is watching."""
    return Scene.of(
        deal, match.people[0] if len(match.people) == 1 else None, match.scoreboard(number)
    )


def _finish(deal: Deal) -> Deal:
    return play_deal(deal, [HeuristicBot()] * 4)
