"""The lower part of the screen after a deal: its result and review, and keys to step through it."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from whist.game.auction import Phase
from whist.game.cards import SEATS
from whist.ui.recap import Recap, Review, review
from whist.ui.scene import Scene
from whist.ui.story import label, story
from whist.ui.table.background import in_background
from whist.ui.table.felt import Felt
from whist.ui.table.paint import GOLD, painted, stacked

_PENDING = Review("The solver is going over the play…", {}, {})


class Viewer(Vertical, can_focus=True):
    """Step 0 is the overview, with the hands as dealt. Step k is the deal after k actions."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "turn_page(1)", "Next", key_display="enter"),
        Binding("n", "turn_page(1)", show=False),
        Binding("p", "turn_page(-1)", "Back"),
        Binding("left", "step(-1)", show=False),
        Binding("right", "step(1)", "Step", key_display="←→"),
        Binding("up", "trick(-1)", show=False),
        Binding("down", "trick(1)", "Trick", key_display="↑↓"),
        Binding("t", "turning_point", "Turning point"),
        Binding("home", "overview", show=False),
    ]

    recap: Recap | None = None
    review = _PENDING
    _reply: Callable[[int], None] | None = None
    _pages: tuple[int, ...] = ()
    _step = 0

    def compose(self) -> ComposeResult:
        with VerticalScroll(can_focus=False):
            yield Static(id="commentary")

    def open(self, recap: Recap, pages: tuple[int, ...], reply: Callable[[int], None]) -> None:
        """`reply` is given one of `pages`: 1 for the next deal, or -1 for the one before."""
        self.recap, self._pages, self._reply, self.review = recap, pages, reply, _PENDING
        self._go_to(0)

        def show(finished: Review) -> None:
            if is_wanted():
                self.review = finished
                self._go_to(self._step)

        def is_wanted() -> bool:
            return self.recap is recap and self._reply is not None

        in_background(self, lambda: review(recap, is_wanted), show)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "turn_page":
            return parameters[0] in self._pages
        return action != "turning_point" or bool(self.review.turns)

    def action_turn_page(self, direction: int) -> None:
        reply, self._reply = self._reply, None
        if reply:
            reply(direction)

    def action_overview(self) -> None:
        self._go_to(0)

    def action_step(self, direction: int) -> None:
        assert self.recap is not None
        self._go_to((self._step + direction) % len(self.recap.positions))

    def action_trick(self, direction: int) -> None:
        assert self.recap is not None
        deals = enumerate(self.recap.positions)
        self._jump(
            [step for step, deal in deals if deal.plays and len(deal.plays) % 4 == 0], direction
        )

    def action_turning_point(self) -> None:
        self._jump(list(self.review.turns), 1)

    def _jump(self, steps: list[int], direction: int) -> None:
        """To the nearest of `steps` in that direction, or past the last to the overview."""
        onward = [step for step in steps[::direction] if (step - self._step) * direction > 0]
        self._go_to(onward[0] if onward else steps[-1] if steps and not self._step else 0)

    def _go_to(self, step: int) -> None:
        recap, felt = self.recap, self.screen.query_one(Felt)
        assert recap is not None
        self._step = step
        if step:
            deal = recap.positions[step]
            felt.show(
                Scene.of(deal, None, recap.scoreboard), {seat: deal.hand(seat) for seat in SEATS}
            )
            first, *others = self._comment(recap, step)
        else:
            felt.show(recap.ending, recap.hands, sweep=True)
            first, *others = *recap.result, *self.review.lines
            if recap.scoreboard.is_last:
                others.insert(1, "That was the last deal: press q to leave.")
        text = stacked([painted(first, f"bold {GOLD}"), *map(painted, others)])
        self.query_one("#commentary", Static).update(text)
        self.refresh_bindings()

    def _comment(self, recap: Recap, step: int) -> list[str]:
        before, after = recap.positions[step - 1 : step + 1]
        if before.phase is Phase.DISCARD:
            card = after.discards[before.to_act]
            return [f"{recap.scoreboard.names[before.to_act]} discards {label(card)}."]
        told, now = (story(Scene.of(deal, None, recap.scoreboard)) for deal in (before, after))
        lines = [" ".join(now[len(told) :])]
        if step in self.review.turns:
            lines.append(self.review.turns[step])
        if after.is_over:
            return lines + recap.result
        if step in self.review.made:
            fate = "is made" if self.review.made[step] else "fails"
            lines.append(f"With best play from here, the contract {fate}.")
        return lines
