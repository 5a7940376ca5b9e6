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
from whist.match.processes.waiting import in_background
from whist.ui.coaching import NO_CLAIM, Hint, aim, hint, meaning, objection, question, warning
from whist.ui.loop import Undo
from whist.ui.scene import Scene
from whist.ui.story import label, story
from whist.ui.table.deferring import when_done
from whist.ui.table.hand import Hand
from whist.ui.table.paint import GOLD, painted, stacked
from whist.ui.typed import menu

Reply = Callable[[Action | Undo | None], None]


class Offers(OptionList, can_focus=False):
    """The keys stay with `Turn`, so that they are the same for calls and for cards."""

    def on_click(self, event: events.Click) -> None:
        if event.chain > 1:  # The first click may have been the one that took the keyboard.
            event.prevent_default()


class Turn(Vertical, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left,up", "move(-1)", show=False),
        Binding("right", "move(1)", "Move", key_display="←→"),
        Binding("down", "move(1)", show=False),
        Binding("enter", "choose", "Choose", key_display="enter"),
        Binding("space", "choose", show=False),
        Binding("y", "confirm", "Yes"),
        Binding("n", "think_again", "No"),
        Binding("escape", "think_again", show=False),
        Binding("h", "hint", "Hint"),
        Binding("u", "undo", "Undo"),
        Binding("c", "claim", show=False),
        Binding("f", "finish", show=False),
    ]

    scene: Scene | None = None
    _reply: Reply | None = None  # Set while the game waits for the player.
    _interrupt: Reply | None = None  # An undo need not wait until it does.
    _is_asked = False
    _pointer: int | None = None
    _unconfirmed: Action | None = None

    def compose(self) -> ComposeResult:
        yield Static("Shuffling…", id="prompt")
        yield Offers()
        yield Hand()

    def watch_others(self, scene: Scene, interrupt: Reply) -> None:
        self._interrupt = interrupt
        self._set(scene, None, None)
        if scene.view.phase is Phase.DISCARD:
            note = "Everyone discards one card, face down."
        elif scene.view.to_act is None and scene.view.phase is Phase.PLAY:
            note = "The partner, still unknown, is about to lead."
        else:
            note = aim(scene) if scene.seat is not None else ""
        self._say(story(scene)[-1], note, style="")

    def hand_over(self, name: str, reply: Reply) -> None:
        self._reply = reply
        self._say(f"Pass the keyboard to {name}.", f"{name}: press Enter to see your hand.")
        self.refresh_bindings()

    def ask(self, scene: Scene, note_hint: Callable[[], None], reply: Reply) -> None:
        # After a handover nothing is chosen yet, so that a second Enter does no harm.
        was_handed_over = self.scene is not None and self.scene.seat is None
        self._note_hint = note_hint
        self._set(scene, reply, None if was_handed_over else 0)
        self._pose()

    @property
    def choices(self) -> list[Action]:
        return menu(self.scene) if self.scene and self._reply and self._is_asked else []

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        """False hides a key, and `None` greys it."""
        if (action in ("confirm", "think_again")) != bool(self._unconfirmed):
            return False
        if action == "undo":
            return bool(self.scene and self.scene.may_undo) or None
        return bool(self._reply if action == "choose" else self.choices) or None

    def action_move(self, step: int) -> None:
        """Cards go round. Calls do not, or Solo Chelem would be next to Pass."""
        assert self.scene is not None
        size = len(self.choices)
        if self._pointer is None:
            self._point_at(0 if step > 0 or self.scene.in_auction else size - 1)
        elif not self.scene.in_auction or 0 <= self._pointer + step < size:
            self._point_at((self._pointer + step) % size)

    def action_choose(self) -> None:
        if not self.choices:
            self._answer(None)
        elif self._pointer is not None:
            self._choose(self.choices[self._pointer])

    def action_confirm(self) -> None:
        self._answer(self._unconfirmed)

    def action_think_again(self) -> None:
        self._unconfirmed = None
        self._pose()

    def action_undo(self) -> None:
        self._reply = None
        if self._interrupt:
            self._interrupt(Undo())

    def action_finish(self) -> None:
        if self.scene and self.scene.may_finish:
            self._answer(None)

    def action_claim(self) -> None:
        self._say(NO_CLAIM)
        self.action_finish()

    def action_hint(self) -> None:
        scene = self.scene
        assert scene is not None

        def show(advice: Hint) -> None:
            if self.scene is scene and self._reply and not self._unconfirmed:
                self._say(*advice.lines)
                self._point_at(self.choices.index(advice.best))

        self._note_hint()
        self._say("The expert is thinking…", style="")
        when_done(self, in_background(lambda: hint(scene.view)), show)

    def on_click(self, event: events.Click) -> None:
        if not self.choices and event.chain == 1:
            self._answer(None)

    def on_hand_touched(self, touch: Hand.Touched) -> None:
        if touch.card in self.choices:
            if touch.is_click or self._pointer is not None:
                self._point_at(self.choices.index(touch.card))
            if touch.is_click:
                self._answer(touch.card)
        elif touch.is_click and self.scene and self.choices and not self._unconfirmed:
            self._say(objection(touch.card, self.scene))

    def on_option_list_option_selected(self, selected: OptionList.OptionSelected) -> None:
        if selected.option_index < len(self.choices):
            self._point_at(selected.option_index)
            self._choose(self.choices[selected.option_index])

    def _pose(self) -> None:
        scene = self.scene
        assert scene is not None
        if scene.is_settled:
            note = "The result and the points are settled: press f to skip the rest."
        elif scene.may_claim:
            note = "No lie of the cards can stop you: press c to claim the rest."
        else:
            note = aim(scene) + " Choose with the arrow keys." * (self._pointer is None)
        self._say(question(scene), note.strip())
        self.refresh_bindings()

    def _choose(self, action: Action) -> None:
        assert self.scene is not None
        if stakes := warning(action, self.scene):
            self._unconfirmed = action
            self._say(stakes, "Press y to call it, or n to think again.")
            self.refresh_bindings()
        else:
            self._answer(action)

    def _set(self, scene: Scene, reply: Reply | None, pointer: int | None) -> None:
        could_undo = self.scene and self.scene.may_undo
        self.scene, self._reply, self._is_asked, self._unconfirmed = scene, reply, bool(reply), None
        calls = [call for call in self.choices if isinstance(call, Call)]
        width = max((len(label(call)) for call in calls), default=0)
        self.query_one(Offers).set_options(
            Text.assemble(painted(f" {label(call):<{width}}  ", "bold"), meaning(call, scene))
            for call in calls
        )
        self._point_at(pointer)
        if could_undo != scene.may_undo:
            self.refresh_bindings()

    def _point_at(self, place: int | None) -> None:
        assert self.scene is not None
        self._pointer, scene, choices = place, self.scene, tuple(self.choices)
        if scene.in_auction and choices:
            self.query_one(Offers).highlighted = place
        pointer = None if place is None else choices[place]
        self.query_one(Hand).show(scene.view.hand, choices, pointer, in_auction=scene.in_auction)

    def _answer(self, action: Action | None) -> None:
        reply, self._reply, self._unconfirmed = self._reply, None, None
        if reply:
            reply(action)
            self.refresh_bindings()

    def _say(self, first: str, second: str = "", *, style: str = f"bold {GOLD}") -> None:
        self.query_one("#prompt", Static).update(stacked([painted(first, style), painted(second)]))
