"""The Textual application. It draws, and a script on another thread plays or replays."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from typing import ClassVar

from textual.app import App
from textual.binding import Binding, BindingType

from whist.kernel.jit import watch_compiler
from whist.match.processes.waiting import in_background
from whist.ui.loop import Leave
from whist.ui.table.deferring import when_done
from whist.ui.table.host import TableHost
from whist.ui.table.screen import TableScreen

Script = Callable[[TableHost], None]
_SECONDS_TO_SAVE = 2  # The script needs a moment to log a deal, but a bot may be stuck in it.


class TableApp(App[Exception]):
    """It exits with the error that stopped it, if there was one."""

    TITLE = "Namur Whist"
    CSS_PATH = "table.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+c", "quit", show=False, priority=True)]

    def __init__(self, script: Script, pace: float) -> None:
        super().__init__()
        self.table = TableScreen()
        self._script, self._host = script, TableHost(self.table, pace)
        self._running_script: Future[None] | None = None

    async def on_mount(self) -> None:
        await self.push_screen(self.table)
        self._running_script = in_background(self._run_script)
        when_done(self, self._running_script, self.exit)

    def on_unmount(self) -> None:
        self._host.close()
        if self._running_script:
            wait([self._running_script], _SECONDS_TO_SAVE)

    def _run_script(self) -> None:
        def show_notice(is_compiling: bool) -> None:
            self.table.call_later(self.table.set_class, is_compiling, "compiling")

        with watch_compiler(show_notice), suppress(Leave):
            self._script(self._host)


def run_table(script: Script, pace: float) -> None:
    app = TableApp(script, pace)
    if error := app.run():
        raise error
    if app.return_code:
        raise SystemExit(app.return_code)
