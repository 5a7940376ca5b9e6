"""The table as the game loop sees it. The loop has its own thread, which waits here for keys."""

import time
from collections.abc import Callable
from contextlib import suppress
from itertools import chain, pairwise
from queue import Empty, SimpleQueue
from typing import Any

from whist.game.calls import Action
from whist.match.match_log import MatchLog
from whist.ui.loop import Leave, Undo, practise
from whist.ui.recap import Recap, logged_recaps
from whist.ui.scene import Scene
from whist.ui.table.screen import TableScreen
from whist.ui.table.viewer import Page


class TableHost:
    def __init__(self, screen: TableScreen, pace: float) -> None:
        self._screen, self._pace = screen, pace
        self._replies: SimpleQueue[Any] = SimpleQueue()  # Answers, and exceptions to raise.
        self._held_until = 0.0  # So that a bot's thinking counts towards the pause.

    def close(self) -> None:
        self._replies.put(Leave())

    def show(self, scene: Scene) -> None:
        self._pause(scene.may_undo)
        self._screen.call_later(self._screen.watch_others, scene, self._replies.put)
        self._held_until = time.monotonic() + self._pace * (2 if scene.ends_trick else 1)

    def hand_over(self, scene: Scene, name: str) -> None:
        self._pause(scene.may_undo)
        self._ask(scene.may_undo, self._screen.hand_over, name)

    def choose(self, scene: Scene, note_hint: Callable[[], None]) -> Action | None:
        if scene.ends_trick:
            self._pause(scene.may_undo)
        action: Action | None = self._ask(scene.may_undo, self._screen.ask, scene, note_hint)
        return action

    def conclude(self, recap: Recap) -> int | None:
        answer = self._view(recap, () if recap.scoreboard.is_last else (Page.NEXT,))
        return None if isinstance(answer, Page) else answer

    def browse(self, log: MatchLog, number: int) -> None:
        """Page through a log. Going back reads it afresh, so that its size costs no memory."""
        while True:
            for recap, following in pairwise(chain(logged_recaps(log, number), [None])):
                assert recap is not None
                number = recap.scoreboard.number
                pages = (Page.BACK,) * (number > 1) + (Page.NEXT,) * (following is not None)
                while not isinstance(answer := self._view(recap, pages), Page):
                    recap = practise(recap, answer, self)
                if answer is Page.BACK:
                    number -= 1
                    break

    def _view(self, recap: Recap, pages: tuple[Page, ...]) -> Page | int:
        self._pause(may_undo=False)
        answer: Page | int = self._ask(False, self._screen.conclude, recap, pages)
        return answer

    def _pause(self, may_undo: bool) -> None:
        with suppress(Empty):
            while True:
                self._receive(may_undo, max(self._held_until - time.monotonic(), 0))

    def _ask(self, may_undo: bool, show: Callable[..., None], *arguments: object) -> Any:
        self._screen.call_later(show, *arguments, self._replies.put)
        while isinstance(reply := self._receive(may_undo), Undo):
            pass
        return reply

    def _receive(self, may_undo: bool, timeout: float | None = None) -> Any:
        """An undo that comes too late, as when the deal has just ended, is not raised."""
        reply = self._replies.get(timeout=timeout)
        self._held_until = 0.0
        if isinstance(reply, Leave) or (may_undo and isinstance(reply, Undo)):
            raise reply
        return reply
