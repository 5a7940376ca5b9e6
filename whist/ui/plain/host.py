"""The game loop's host, as questions and typed answers."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import wait

from whist.errors import NotationError, WhistError
from whist.game.calls import Action
from whist.game.cards import Seat
from whist.ui.coaching import NO_CLAIM, NO_UNDO, hint, rules_text, warning
from whist.ui.commentary import open_hands, review
from whist.ui.loop import Leave, Undo, practise
from whist.ui.plain.lines import Lines
from whist.ui.plain.turn_text import table_lines, turn_lines
from whist.ui.recap import Recap
from whist.ui.scene import Scene
from whist.ui.story import hand_in_words, points_line, score_sheet, story
from whist.ui.typed import understand
from whist.ui.vocabulary import words

_HELP = """\
Type a number from the menu, a card (qh, 10s) or a call (pass, follow, petite misere).
French and Dutch will do too: dame de coeur, emballe, kleine miserie. Or:
  hint     the expert's choice, from what you can see
  undo     go back to your last decision
  claim    take the rest, if no lie of the cards could stop you
  finish   play out a deal whose result and points are settled
  table    the score, the auction, the last trick and your choices again
  sheet    the score, deal by deal
  rules    how the game goes
  quit     leave; every finished deal is saved"""
_HELP_AFTERWARDS = """\
  review   the choices that cost most, given what you could see
  open     what the solver finds with all hands open
  again    play this deal again, unrated; or from a point, as in
           again call 3, again trick 7, again trick 7 card 2
  sheet    the score, deal by deal"""
_SECONDS_FOR_A_REVIEW = 2.0
_POINT = re.compile(r"(?:call (\d{1,2})|(?:trick )?(\d{1,2})(?: card ([1-4]))?)?")


class PlainHost:
    def __init__(self, lines: Lines, *, shares_keyboard: bool = False) -> None:
        self._lines, self._shares_keyboard = lines, shares_keyboard
        self._told = 0  # How much of the story has been printed, and how much each seat has seen.
        self._seen: dict[Seat | None, int] = defaultdict(int)

    def show(self, scene: Scene) -> None:
        events = story(scene)
        self._lines.say(*([] if self._told else [""]), *events[self._told :])
        self._told = len(events)
        for seat, seen in self._seen.items():
            self._seen[seat] = min(seen, self._told)

    def hand_over(self, scene: Scene, name: str) -> None:
        while self._ask(f"Pass the keyboard to {name}, who presses Enter:") in ("undo", "u"):
            self._undo(scene)

    def choose(self, scene: Scene, note_hint: Callable[[], None]) -> Action | None:
        if self._shares_keyboard and self._lines.erase():
            self._lines.say(*story(scene)[self._seen[scene.seat] :])
        self._seen[scene.seat] = self._told
        try:
            return self._choose(scene, note_hint)
        finally:
            if self._shares_keyboard:
                self._lines.erase()

    def conclude(self, recap: Recap) -> int | None:
        self._lines.say("", *_hands(recap), "", *recap.result)
        self._lines.say(f"Score: {points_line(recap.scoreboard, recap.scoreboard.scores)}.")
        self._review(recap)
        return self._linger(recap, "to leave" if recap.scoreboard.is_last else "for the next deal")

    def replay(self, recaps: Iterable[Recap], *, reviews_bots: bool) -> None:
        """Tell each deal from start to finish. At a terminal, wait after each."""
        for count, recap in enumerate(recaps):
            title, *events = story(recap.ending)
            self._lines.say(*([""] if count else []), title, *_hands(recap), "", *events, "")
            self._lines.say(*recap.result)
            if reviews_bots or recap.scoreboard.people:
                self._review(recap)
            self._lines.say(*open_hands(recap).lines)
            place = self._linger(recap, "to go on") if self._lines.is_interactive else None
            while place is not None:
                recap = practise(recap, place, self)
                place = self.conclude(recap)

    def _review(self, recap: Recap) -> None:
        """A script waits for it, so that one seed gives one output. A person is not kept long."""
        patience = _SECONDS_FOR_A_REVIEW if self._lines.is_interactive else None
        if wait([recap.grading], patience).done:
            self._lines.say(*review(recap).lines)
        else:
            self._lines.say("The review is not ready yet: type review in a moment.")

    def _choose(self, scene: Scene, note_hint: Callable[[], None]) -> Action | None:
        say, view = self._lines.say, scene.view
        say("", *turn_lines(scene))
        while True:
            match typed := self._ask(f"{scene.scoreboard.names[view.seat]}>"):
                case "help" | "?":
                    say(_HELP)
                case "rules" | "r":
                    say(rules_text(view.rules).replace("**", ""), "", *turn_lines(scene))
                case "hint" | "h":
                    note_hint()
                    say(*hint(view).lines)
                case "table" | "score":
                    say(*table_lines(scene), *turn_lines(scene))
                case "sheet":
                    say(*score_sheet(scene.scoreboard))
                case "undo" | "u":
                    self._undo(scene)
                case "finish" | "f" | "claim" if scene.may_finish:
                    return None
                case "finish":
                    say("Not yet: the cards to come can still change the result or the points.")
                case "claim":
                    say(NO_CLAIM)
                case "" if len(view.legal) == 1 and not self._shares_keyboard:
                    return view.legal[0]
                case _ if action := self._confirmed(typed, scene):
                    return action

    def _confirmed(self, typed: str, scene: Scene) -> Action | None:
        try:
            action = understand(typed, scene)
        except WhistError as error:
            self._lines.say(str(error))
            return None
        if (stakes := warning(action, scene)) is None:
            return action
        if words(self._ask(f"{stakes} Type yes to call it:")) == ["yes"]:
            return action
        self._lines.say("Not called. It is still your turn.")
        return None

    def _undo(self, scene: Scene) -> None:
        if scene.may_undo:
            self._lines.say("Taken back.")
            raise Undo
        self._lines.say(NO_UNDO)

    def _linger(self, recap: Recap, onward: str) -> int | None:
        """After a deal, any line that asks for nothing goes on."""
        self._told = 0
        self._seen.clear()
        while True:
            match self._ask(f"Press Enter {onward}, or type open, again, help or quit:").split():
                case ["help" | "?"]:
                    self._lines.say(_HELP_AFTERWARDS)
                case ["review"]:
                    self._review(recap)
                case ["open"]:
                    self._lines.say(*open_hands(recap).lines)
                case ["sheet" | "score"]:
                    self._lines.say(*score_sheet(recap.scoreboard))
                case ["undo" | "u"]:
                    self._lines.say(
                        "The deal is over, and all hands are shown: type again instead."
                    )
                case ["again", *point]:
                    try:
                        return _place_of(" ".join(point), recap)
                    except NotationError as error:
                        self._lines.say(str(error))
                case _:
                    return None

    def _ask(self, prompt: str) -> str:
        typed = self._lines.ask(prompt)
        if typed is None or typed.strip().lower() in ("quit", "q", "exit"):
            raise Leave
        return typed.strip().lower()


def _place_of(point: str, recap: Recap) -> int:
    """Where `call 3` or `trick 7 card 2` stands among the deal's actions."""
    deal = recap.deal
    if found := _POINT.fullmatch(point):
        call, trick, card = (int(number) if number else None for number in found.groups())
        if not point:
            return 0
        if call and call <= len(deal.calls):
            return call - 1
        if trick and (turn := 4 * (trick - 1) + (card or 1) - 1) < len(deal.plays):
            return len(deal.actions) - len(deal.plays) + turn
    raise NotationError(
        f"This deal has {len(deal.calls)} calls and {len(deal.plays) // 4} tricks. "
        "Type again, again call 2, again trick 7, or again trick 7 card 2."
    )


def _hands(recap: Recap) -> list[str]:
    names = recap.scoreboard.names
    return [f"{names[seat]} ({seat}): {hand_in_words(hand)}" for seat, hand in recap.hands.items()]
