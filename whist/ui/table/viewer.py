"""The lower part of the screen after a deal: its result and review, and keys to step through it."""

from collections.abc import Callable
from enum import Enum, auto
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from whist.game.auction import Phase
from whist.game.cards import SEATS
from whist.match.processes.waiting import in_background
from whist.ui.commentary import Commentary, open_hands, review
from whist.ui.recap import Recap
from whist.ui.scene import Scene
from whist.ui.story import label, story
from whist.ui.table.deferring import when_done
from whist.ui.table.felt import Felt
from whist.ui.table.paint import GOLD, painted, stacked

_PENDING = Commentary(("Going over the deal…",))


class Page(Enum):
    NEXT = auto()
    BACK = auto()


Reply = Callable[[Page | int], None]


class Viewer(Vertical, can_focus=True):
    """Step 0 is the overview, with the hands as dealt. Step k is the deal after k actions."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "turn_page('NEXT')", "Next", key_display="enter"),
        Binding("n", "turn_page('NEXT')", show=False),
        Binding("p", "turn_page('BACK')", "Back"),
        Binding("left", "step(-1)", show=False),
        Binding("right", "step(1)", "Step", key_display="←→"),
        Binding("up", "trick(-1)", show=False),
        Binding("down", "trick(1)", show=False),
        Binding("t", "turning_point", "Slip"),
        Binding("o", "other_view", "Other view"),
        Binding("a", "again", "Again"),
        Binding("home", "overview", show=False),
        Binding("pageup", "scroll_text(-1)", show=False),
        Binding("pagedown", "scroll_text(1)", show=False),
    ]

    recap: Recap | None = None
    _reply: Reply | None = None
    _pages: tuple[Page, ...] = ()
    _step = 0
    _with_open_hands = False

    def compose(self) -> ComposeResult:
        with VerticalScroll(can_focus=False):
            yield Static(id="commentary")

    def open(self, recap: Recap, pages: tuple[Page, ...], reply: Reply) -> None:
        """`reply` is given one of `pages`, or the place from which to play the deal again."""
        self.recap, self._pages, self._reply, self._step = recap, pages, reply, 0
        self._commentaries: dict[bool, Commentary] = {}
        self._take_view(with_open_hands=False)

    @property
    def commentary(self) -> Commentary:
        return self._commentaries[self._with_open_hands] if self.recap else _PENDING

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "turn_page":
            return Page[str(parameters[0])] in self._pages
        return action != "turning_point" or bool(self.commentary.turning_points)

    def action_turn_page(self, page: str) -> None:
        self._answer(Page[page])

    def action_again(self) -> None:
        """From before the action that is shown, so that it can be chosen anew."""
        self._answer(max(self._step - 1, 0))

    def action_other_view(self) -> None:
        self._take_view(with_open_hands=not self._with_open_hands)

    def action_overview(self) -> None:
        self._go_to(0)

    def action_scroll_text(self, direction: int) -> None:
        text = self.query_one(VerticalScroll)
        text.scroll_relative(y=direction * (text.size.height - 1), animate=False)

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
        self._jump(sorted(place + 1 for place in self.commentary.turning_points), 1)

    def _answer(self, answer: Page | int) -> None:
        reply, self._reply = self._reply, None
        if reply:
            reply(answer)

    def _take_view(self, *, with_open_hands: bool) -> None:
        recap, self._with_open_hands = self.recap, with_open_hands
        assert recap is not None

        def is_wanted() -> bool:
            return self.recap is recap and self._reply is not None

        def comment() -> Commentary:
            return open_hands(recap, is_wanted) if with_open_hands else review(recap)

        def show(commentary: Commentary) -> None:
            if is_wanted():
                self._commentaries[with_open_hands] = commentary
                self._go_to(self._step)

        if with_open_hands not in self._commentaries:
            self._commentaries[with_open_hands] = _PENDING
            when_done(self, in_background(comment), show)
        self._go_to(self._step)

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
            hands = {seat: deal.hand(seat) for seat in SEATS}
            felt.show(Scene.of(deal, None, recap.scoreboard), hands)
            first, *others = self._comment(recap, step - 1)
        else:
            felt.show(recap.ending, recap.hands, sweep=True)
            first, *others = *recap.result, *self.commentary.lines
            if recap.scoreboard.is_last:
                first += " That was the last deal: press q to leave."
        text = stacked([painted(first, f"bold {GOLD}"), *map(painted, others)])
        self.query_one("#commentary", Static).update(text)
        self.query_one(VerticalScroll).scroll_home(animate=False)
        self.refresh_bindings()

    def _comment(self, recap: Recap, place: int) -> list[str]:
        before, after = recap.positions[place : place + 2]
        if before.phase is Phase.DISCARD:
            card = after.discards[before.to_act]
            event = f"{recap.scoreboard.names[before.to_act]} discards {label(card)}."
        else:
            told, now = (story(Scene.of(deal, None, recap.scoreboard)) for deal in (before, after))
            event = " ".join(now[len(told) :])
        commentary = self.commentary
        remarks = recap.result if after.is_over else [commentary.asides.get(place)]
        return [event, *filter(None, [commentary.turning_points.get(place), *remarks])]
