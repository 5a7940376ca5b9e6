"""The table as the game loop sees it. The loop has its own thread, which waits here for keys."""

import time
from collections.abc import Callable
from itertools import chain, pairwise
from queue import SimpleQueue
from threading import Event
from typing import Any

from whist.game.calls import Action
from whist.match.match_log import MatchLog
from whist.ui.loop import Leave
from whist.ui.recap import Recap, logged_recaps
from whist.ui.scene import Scene
from whist.ui.table.screen import TableScreen


class TableHost:
    def __init__(self, screen: TableScreen, pace: float) -> None:
        self._screen, self._pace = screen, pace
        self._replies: SimpleQueue[Any] = SimpleQueue()
        self._closed = Event()
        self._held_until = 0.0  # So that a bot's thinking counts towards the pause.

    def close(self) -> None:
        self._closed.set()
        self._replies.put(Leave)

    def show(self, scene: Scene) -> None:
        self._pause()
        self._screen.call_later(self._screen.watch_others, scene)
        self._held_until = time.monotonic() + self._pace * (2 if scene.ends_trick else 1)

    def hand_over(self, name: str) -> None:
        self._pause()
        self._ask(self._screen.hand_over, name)

    def choose(self, scene: Scene) -> Action | None:
        if scene.ends_trick:
            self._pause()
        action: Action | None = self._ask(self._screen.ask, scene)
        return action

    def conclude(self, recap: Recap) -> None:
        self._pause()
        self._ask(self._screen.conclude, recap, () if recap.scoreboard.is_last else (1,))

    def browse(self, log: MatchLog, number: int) -> None:
        """Page through a log. Going back reads it afresh, so that its size costs no memory."""
        while True:
            for recap, following in pairwise(chain(logged_recaps(log, number), [None])):
                assert recap is not None
                number = recap.scoreboard.number
                pages = (-1,) * (number > 1) + (1,) * (following is not None)
                if self._ask(self._screen.conclude, recap, pages) < 0:
                    number -= 1
                    break

    def _pause(self) -> None:
        if self._closed.wait(self._held_until - time.monotonic()):
            raise Leave

    def _ask(self, show: Callable[..., None], *arguments: object) -> Any:
        self._screen.call_later(show, *arguments, self._replies.put)
        if (reply := self._replies.get()) is Leave:
            raise Leave
        self._held_until = 0.0
        return reply
