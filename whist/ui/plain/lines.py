"""Lines out and lines in, within what the terminal, if there is one, can do."""

import io
import os
import re
import sys
import unicodedata

from whist.game.cards import SUIT_SYMBOLS
from whist.ui.story import CARD_OR_SUIT

_COLOURS = {"♠": "39", "♣": "32", "♦": "33", "♥": "31"}
_IN_ASCII = str.maketrans(SUIT_SYMBOLS, "SCDH")
_ERASE_SCREEN_AND_HISTORY = "\x1b[H\x1b[2J\x1b[3J"
_A_SCREENFUL = "\n" * 100


def has_suit_symbols() -> bool:
    return "?" not in SUIT_SYMBOLS.encode(sys.stdout.encoding or "ascii", "replace").decode(
        "latin1"
    )


def is_interactive() -> bool:
    return sys.stdin is not None and sys.stdin.isatty() and sys.stdout.isatty()


def obeys_escapes() -> bool:
    return sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


class Lines:
    def __init__(self, *, ascii_only: bool = False) -> None:
        self.is_interactive = is_interactive()
        self._ascii_only = ascii_only or not has_suit_symbols()
        self._in_colour = obeys_escapes() and not os.environ.get("NO_COLOR")
        for stream in (sys.stdin, sys.stdout):
            if isinstance(stream, io.TextIOWrapper) and stream.errors != "replace":
                stream.reconfigure(errors="replace")

    def say(self, *lines: str) -> None:
        self._write("".join(f"{line}\n" for line in lines))

    def ask(self, prompt: str) -> str | None:
        """The line typed, or `None` at the end of the input."""
        self._write(f"{prompt} ")
        typed = sys.stdin.readline() if sys.stdin else ""
        if not (typed and self.is_interactive):  # No Enter has been echoed.
            self.say("")
        return typed.removeprefix("\ufeff") or None

    def erase(self) -> bool:
        """Take what was written off the screen. False if it did not go to a screen."""
        if sys.stdout.isatty():
            self._write(_ERASE_SCREEN_AND_HISTORY if obeys_escapes() else _A_SCREENFUL)
        return sys.stdout.isatty()

    def _write(self, text: str) -> None:
        if self._in_colour:
            text = CARD_OR_SUIT.sub(
                lambda card: f"\x1b[{_COLOURS[card[0][-1]]}m{card[0]}\x1b[0m", text
            )
        if self._ascii_only:
            letters = unicodedata.normalize("NFKD", text.translate(_IN_ASCII))
            text = re.sub("[\u0300-\u036f]", "", letters).encode("ascii", "replace").decode()
        print(text, end="", flush=True)
