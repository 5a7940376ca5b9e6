"""The lower part of the screen during a deal: the question, the calls on offer, and the hand."""

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.widgets import OptionList, Static

from whist.game.auction import Phase
from whist.game.calls import Action, Call
from whist.ui.coaching import aim, meaning, objection, question
from whist.ui.hints import Hint, hint
from whist.ui.scene import Scene
from whist.ui.story import label, story
from whist.ui.table.background import in_background
from whist.ui.table.hand import Hand
from whist.ui.table.paint import GOLD, painted, stacked
from whist.ui.typed import menu

Reply = Callable[[Action | None], None]


class Offers(OptionList, can_focus=False):
    """The keys stay with `Turn`, so that they are the same for calls and for cards."""


class Turn(Vertical, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,up", "move(-1)", show=False),
        Binding("right", "move(1)", "Move", key_display="arrows"),
        Binding("down", "move(1)", show=False),
        Binding("enter", "confirm", "Choose", key_display="enter"),
        Binding("space", "confirm", show=False),
        Binding("h", "hint", "Hint"),
        Binding("f", "finish", "Finish the deal"),
    ]

    scene: Scene | None = None
    _reply: Reply | None = None  # Set while the game waits for the player.
    _pointer = 0

    def compose(self) -> ComposeResult:
        yield Static("Shuffling…", id="prompt")
        yield Offers()
        yield Hand()

    def watch_others(self, scene: Scene) -> None:
        self._set(scene, None)
        to_act = scene.view.to_act
        if scene.view.phase is Phase.DISCARD:
            note = "Everyone discards one card, face down."
        elif to_act is None and scene.view.phase is Phase.PLAY:
            note = "The partner, still unknown, is about to lead."
        else:
            note = aim(scene) if scene.seat is not None else ""
        self._say(story(scene)[-1], note, style="")

    def hand_over(self, name: str, reply: Reply) -> None:
        self._reply = reply
        self._say(f"Pass the keyboard to {name}.", f"{name}: press Enter to see your hand.")
        self.refresh_bindings()

    def ask(self, scene: Scene, reply: Reply) -> None:
        self._set(scene, reply)
        settled = "The result and the points are settled: press f to skip the rest."
        self._say(question(scene), settled if scene.is_settled else aim(scene))

    @property
    def choices(self) -> list[Action]:
        return menu(self.scene) if self.scene and self._reply else []

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "finish":
            return bool(self.choices and self.scene and self.scene.is_settled)
        is_live = self._reply if action == "confirm" else self.choices
        return True if is_live else None

    def action_move(self, step: int) -> None:
        self._point_at((self._pointer + step) % len(self.choices))

    def action_confirm(self) -> None:
        self._answer(self.choices[self._pointer] if self.choices else None)

    def action_finish(self) -> None:
        self._answer(None)

    def action_hint(self) -> None:
        scene = self.scene
        assert scene is not None

        def show(advice: Hint) -> None:
            if self.scene is scene and self._reply:
                self._say(*advice.lines)
                self._point_at(self.choices.index(advice.best))

        self._say("The expert is thinking…", style="")
        in_background(self, lambda: hint(scene.view), show)

    def on_click(self, event: events.Click) -> None:
        if not self.choices and event.chain == 1:
            self._answer(None)

    def on_hand_touched(self, touch: Hand.Touched) -> None:
        if touch.card in self.choices:
            self._point_at(self.choices.index(touch.card))
            if touch.is_click:
                self._answer(touch.card)
        elif touch.is_click and self.scene and self.choices:
            self._say(objection(touch.card, self.scene))

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        if selected.option_index < len(self.choices):
            self._answer(self.choices[selected.option_index])

    def _set(self, scene: Scene, reply: Reply | None) -> None:
        self.scene, self._reply = scene, reply
        calls = [call for call in self.choices if isinstance(call, Call)]
        width = max((len(label(call)) for call in calls), default=0)
        self.query_one(Offers).set_options(
            Text.assemble(painted(f" {label(call):<{width}}  ", "bold"), meaning(call, scene))
            for call in calls
        )
        self._point_at(0)
        if reply:
            self.refresh_bindings()

    def _point_at(self, place: int) -> None:
        assert self.scene is not None
        self._pointer, scene, choices = place, self.scene, tuple(self.choices)
        if scene.in_auction and choices:
            self.query_one(Offers).highlighted = place
        pointer = choices[place] if choices else None
        self.query_one(Hand).show(scene.view.hand, choices, pointer, in_auction=scene.in_auction)

    def _answer(self, action: Action | None) -> None:
        reply, self._reply = self._reply, None
        if reply:
            reply(action)
            self.refresh_bindings()

    def _say(self, first: str, second: str = "", *, style: str = f"bold {GOLD}") -> None:
        self.query_one("#prompt", Static).update(stacked([painted(first, style), painted(second)]))
