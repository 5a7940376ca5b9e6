"""The game as lines and prompts, for screen readers, scripts and simple terminals."""

import shlex
from collections import defaultdict
from collections.abc import Iterable

from whist.errors import WhistError
from whist.game.calls import Action, Call
from whist.game.cards import Seat
from whist.match.ongoing import Match
from whist.ui.coaching import aim, meaning, question, rules_text
from whist.ui.hints import hint
from whist.ui.loop import Leave
from whist.ui.plain.lines import Lines
from whist.ui.recap import Recap, review
from whist.ui.scene import Scene
from whist.ui.story import hand_in_words, label, points_line, progress, story, terms
from whist.ui.typed import menu, understand
from whist.wording import counted

_HELP = """\
Type a number from the menu, a card (qh, 10s) or a call (pass, follow, petite misere). Or:
  hint     the expert's choice, from what you can see
  table    the score, the auction, the last trick and your choices again
  finish   play out a deal whose result and points are settled
  rules    how the game goes
  quit     leave; every finished deal is saved"""


class PlainHost:
    def __init__(self, lines: Lines, *, shares_keyboard: bool = False) -> None:
        self._lines, self._shares_keyboard = lines, shares_keyboard
        self._told = 0  # How much of the story has been printed, and how much each seat has seen.
        self._seen: dict[Seat | None, int] = defaultdict(int)

    def show(self, scene: Scene) -> None:
        events = story(scene)
        self._lines.say(*([] if self._told else [""]), *events[self._told :])
        self._told = len(events)

    def hand_over(self, name: str) -> None:
        self._ask(f"Pass the keyboard to {name}, who presses Enter:")

    def choose(self, scene: Scene) -> Action | None:
        if self._shares_keyboard and self._lines.erase():
            self._lines.say(*story(scene)[self._seen[scene.seat] :])
        self._seen[scene.seat] = self._told
        try:
            return self._choose(scene)
        finally:
            if self._shares_keyboard:
                self._lines.erase()

    def conclude(self, recap: Recap) -> None:
        self._told = 0
        self._seen.clear()
        self._lines.say("", *_hands(recap), "", *recap.result)
        self._lines.say(f"Score: {points_line(recap.scoreboard, recap.scoreboard.scores)}.")
        self._lines.say(*review(recap).lines)
        if not recap.scoreboard.is_last:
            self._ask("Press Enter for the next deal, or type quit:")

    def _choose(self, scene: Scene) -> Action | None:
        say = self._lines.say
        say("", *_turn(scene))
        while True:
            typed = self._ask(f"{scene.scoreboard.names[scene.view.seat]}>")
            match typed.strip().lower():
                case "help" | "?":
                    say(_HELP)
                case "rules" | "r":
                    say(rules_text(scene.view.rules).replace("**", ""), "", *_turn(scene))
                case "hint" | "h":
                    say(*hint(scene.view).lines)
                case "table" | "score":
                    say(*_table(scene), *_turn(scene))
                case "finish" | "f" if scene.is_settled:
                    return None
                case "finish":
                    say("Not yet: the cards to come can still change the result or the points.")
                case "" if len(scene.view.legal) == 1 and not self._shares_keyboard:
                    return scene.view.legal[0]
                case _:
                    try:
                        return understand(typed, scene)
                    except WhistError as error:
                        say(str(error))

    def _ask(self, prompt: str) -> str:
        typed = self._lines.ask(prompt)
        if typed is None or typed.strip().lower() in ("quit", "q", "exit"):
            raise Leave
        return typed

    def replay(self, recaps: Iterable[Recap]) -> None:
        """Tell each deal from start to finish. At a terminal, wait between deals."""
        for place, recap in enumerate(recaps):
            if place and self._lines.is_interactive:
                self._ask("Press Enter for the next deal, or type quit:")
            title, *events = story(recap.ending)
            self._lines.say(*([""] if place else []), title, *_hands(recap), "", *events, "")
            self._lines.say(*recap.result, *review(recap).lines)


def _turn(scene: Scene) -> list[str]:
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
    return [line for line in lines if line]


def _table(scene: Scene) -> list[str]:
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


def _hands(recap: Recap) -> list[str]:
    names = recap.scoreboard.names
    return [f"{names[seat]} ({seat}): {hand_in_words(hand)}" for seat, hand in recap.hands.items()]


def greeting(match: Match) -> list[str]:
    scoreboard = match.scoreboard(match.played)
    seats = [f"{name} ({seat})" for seat, name in zip(Seat, scoreboard.names, strict=True)]
    lines = [f"Namur Whist, with {', '.join(seats)}.", "Type help, hint or rules at any turn."]
    return [*lines, standing(match)] if match.played else lines


def standing(match: Match) -> str:
    scoreboard = match.scoreboard(match.played)
    points = points_line(scoreboard, scoreboard.scores)
    return f"Score after {counted(match.played, 'deal')}: {points}."


def farewell(match: Match, bots: Iterable[str]) -> list[str]:
    """The score, where the match went, and how to go on with it."""
    if not match.played:
        return ["No deal was finished."]
    log = shlex.quote(str(match.log.path))
    again = "".join(f" --bot {shlex.quote(bot)}" for bot in bots)
    return [
        standing(match),
        f"The match is saved in {match.log.path}",
        f"  continue it:       whist play --log {log}{again}",
        f"  go over a deal:    whist replay {log}",
        f"  rate the players:  whist rate {log}",
    ]
