"""Bring the answer of a background thread back to the screen's own."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from textual.message_pump import MessagePump

Answer = TypeVar("Answer")


def when_done(owner: MessagePump, work: Future[Answer], then: Callable[[Answer], object]) -> None:
    """An error in the work ends the application, which hands it on to its caller."""

    def deliver() -> None:
        if error := work.exception():
            owner.app.exit(error)
        else:
            then(work.result())

    work.add_done_callback(lambda _: owner.call_later(deliver))
