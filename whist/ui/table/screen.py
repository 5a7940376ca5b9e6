"""The table's one screen, and the rules or the score sheet that can lie over it."""

from collections.abc import Callable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.screen import Screen
from textual.widget import Widget
from textual.widgets import Footer, Markdown, Static

from whist.game.rules import NAMUR
from whist.kernel.jit import COMPILING
from whist.ui.coaching import rules_text
from whist.ui.recap import Recap
from whist.ui.scene import Scene
from whist.ui.story import score_sheet
from whist.ui.table.felt import Felt
from whist.ui.table.turn import Reply, Turn
from whist.ui.table.viewer import Page, Viewer

_WARNING_SECONDS = 4


class Overlay(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,r,s,q,question_mark", "dismiss", "Back to the table")
    ]

    def __init__(self, text: Widget, *, from_end: bool = False) -> None:
        super().__init__()
        self._text, self._from_end = text, from_end

    def compose(self) -> ComposeResult:
        yield VerticalScroll(self._text)
        yield Footer()

    def on_mount(self) -> None:
        if self._from_end:
            self.query_one(VerticalScroll).scroll_end(animate=False)


class TableScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("s", "score_sheet", "Score"),
        Binding("r,question_mark", "rules", "Rules"),
        Binding("q", "leave", "Quit"),
    ]

    _scene: Scene | None = None
    _is_warned = False

    def compose(self) -> ComposeResult:
        with Vertical(id="table"):
            yield Felt()
            yield Turn()
            yield Viewer()
        yield Static(COMPILING, id="compiling")
        yield Footer(compact=True)

    def watch_others(self, scene: Scene, interrupt: Reply) -> None:
        self._lay_out(Turn, scene)
        self.query_one(Felt).show(scene)
        self.query_one(Turn).watch_others(scene, interrupt)

    def hand_over(self, name: str, reply: Reply) -> None:
        self.query_one(Turn).hand_over(name, reply)

    def ask(self, scene: Scene, note_hint: Callable[[], None], reply: Reply) -> None:
        self.query_one(Felt).show(scene, sweep=True)
        self.query_one(Turn).ask(scene, note_hint, reply)

    def conclude(
        self, recap: Recap, pages: tuple[Page, ...], reply: Callable[[Page | int], None]
    ) -> None:
        self._lay_out(Viewer, recap.ending)
        self.query_one(Viewer).open(recap, pages, reply)

    def action_rules(self) -> None:
        rules = self._scene.view.rules if self._scene else NAMUR
        self.app.push_screen(Overlay(Markdown(rules_text(rules), open_links=False)))

    def action_score_sheet(self) -> None:
        if self._scene:
            sheet = Static(Text("\n".join(score_sheet(self._scene.scoreboard))))
            self.app.push_screen(Overlay(sheet, from_end=True))

    def action_leave(self) -> None:
        """Someone who means the queen should not lose half a deal by it."""
        scene = self.query_one(Turn).scene
        is_midway = isinstance(self.focused, Turn) and scene is not None and not scene.in_auction
        if is_midway and not self._is_warned:
            self._is_warned = True
            self.set_timer(_WARNING_SECONDS, lambda: setattr(self, "_is_warned", False))
            self.notify("Press q again to leave in mid-deal.", timeout=_WARNING_SECONDS)
        else:
            self.app.exit()

    def _lay_out(self, panel: type[Widget], scene: Scene) -> None:
        self._scene = scene
        self.set_class(panel is Turn and scene.in_auction, "auction")
        for each in (Turn, Viewer):
            self.query_one(each).display = each is panel
        self.set_focus(self.query_one(panel))
