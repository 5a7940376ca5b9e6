"""The game loop, which the table and the plain game share."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Protocol

from whist.bots.base import ask
from whist.bots.loading.spec import load_bot
from whist.game.calls import Action
from whist.game.cards import SEATS, Seat
from whist.match.attempt import Attempt
from whist.match.faults import take_turn
from whist.match.ongoing import Bots, Match
from whist.match.scoreboard import Scoreboard
from whist.match.supervised import SupervisedBot
from whist.ui.recap import Recap
from whist.ui.scene import Scene

_STAND_IN = "club"  # In a replay, which never runs a bot that the log names.


class Leave(Exception):
    """The people have left the table. Any method of a `Host` may raise this."""


class Undo(Exception):
    """Someone takes a decision back. A `Host` may raise this while its scene `may_undo`."""


class Host(Protocol):
    """The side of the game that faces people. Its methods block until they have their answer."""

    def show(self, scene: Scene) -> None:
        """The deal has begun, or has moved on or back."""

    def hand_over(self, scene: Scene, name: str) -> None:
        """Wait until this player has the keyboard, and the screen to themselves."""

    def choose(self, scene: Scene, note_hint: Callable[[], None]) -> Action | None:
        """A legal action or, if the scene `may_finish`, `None`. A hint must be noted."""

    def conclude(self, recap: Recap) -> int | None:
        """Show how the deal ended. Answer `None` to go on, or a place to play it again from."""


def play_match(match: Match, host: Host, finished: list[Recap]) -> None:
    """Play until the match is over, or `Leave` is raised. A deal is logged before it is shown.

    Each deal is added to `finished`, so that the sitting can be summed up however it ends.
    """
    while not match.scoreboard.is_last:
        attempt, scoreboard = match.next_deal(), replace(match.scoreboard, number=match.played + 1)
        try:
            _play(attempt, match.bots, scoreboard, host)
        except (Leave, KeyboardInterrupt):
            scene = Scene.of(attempt.deal, None, scoreboard)
            if not attempt.is_over and (scene.is_settled or scene.tricks_left == 1):
                attempt.finish(scoreboard.people[0])
            raise
        finally:
            if attempt.is_over:
                record = match.record(attempt)
                finished.append(Recap(attempt.deal, match.scoreboard, record))
        host.show(_shared_scene(attempt, match.bots, match.scoreboard))
        recap = finished[-1]
        while (place := host.conclude(recap)) is not None:
            recap = practise(recap, place, host, match.bots)


def practise(recap: Recap, place: int, host: Host, bots: Bots | None = None) -> Recap:
    """Play a deal again from before the action at `place`. Nothing is logged or scored.

    Without `bots`, a person takes that action's seat, and stand-ins take the others.
    """
    attempt = Attempt(recap.positions[place], is_given=True)
    if bots is None:
        bots = {seat: load_bot(_STAND_IN) for seat in SEATS if seat is not attempt.deal.to_act}
    scoreboard = replace(recap.scoreboard, is_practice=True)
    _play(attempt, bots, scoreboard, host)
    host.show(_shared_scene(attempt, bots, scoreboard))
    names = [player.name for player in scoreboard.players]
    return Recap(attempt.deal, scoreboard, attempt.record(names, scoreboard.number), _people(bots))


def _play(attempt: Attempt, bots: Bots, scoreboard: Scoreboard, host: Host) -> None:
    while not attempt.is_over:
        deal, chooser = attempt.deal, None
        seat, scene = deal.to_act, _shared_scene(attempt, bots, scoreboard)
        try:
            host.show(scene)
            if isinstance(bot := bots.get(seat), SupervisedBot):
                attempt.fault = bot.take_turn(deal)
            elif bot is not None:
                name = scoreboard.players[seat].name
                attempt.fault = take_turn(deal, name, partial(ask, bot, deal))
            else:
                if scene.seat is None:
                    host.hand_over(scene, scoreboard.names[seat])
                chooser = seat
                _decide(attempt, Scene.of(deal, seat, scoreboard, attempt.may_undo(seat)), host)
        except Undo:
            attempt.undo(chooser)


def _decide(attempt: Attempt, scene: Scene, host: Host) -> None:
    if (action := host.choose(scene, attempt.note_hint)) is None:
        attempt.finish(scene.view.seat)
    else:
        attempt.decide(action)


def _shared_scene(attempt: Attempt, bots: Bots, scoreboard: Scoreboard) -> Scene:
    """What may stay on the screen between turns: a hand only if nobody else is watching."""
    person, *others = _people(bots)
    may_undo = not attempt.is_over and attempt.may_undo(None)
    return Scene.of(attempt.deal, None if others else person, scoreboard, may_undo)


def _people(bots: Bots) -> list[Seat]:
    return [seat for seat in SEATS if seat not in bots]
