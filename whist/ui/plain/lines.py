"""Lines out and lines in, within what the terminal, if there is one, can do."""

import io
import os
import re
import shutil
import subprocess
import sys
import unicodedata

from whist.game.cards import SUIT_SYMBOLS
from whist.ui.story import CARD_OR_SUIT

_COLOURS = {"♠": "39", "♣": "32", "♦": "33", "♥": "31"}
_IN_ASCII = str.maketrans(SUIT_SYMBOLS, "SCDH")
_ERASE_SCREEN_AND_HISTORY = "\x1b[H\x1b[2J\x1b[3J"
_LINES_TO_SCROLL = 100
_WINDOWS_OUTPUT, _WINDOWS_ESCAPES = -11, 4  # The console's handle, and a bit of its mode.


def has_suit_symbols() -> bool:
    return "?" not in SUIT_SYMBOLS.encode(sys.stdout.encoding or "ascii", "replace").decode(
        "latin1"
    )


def has_keyboard() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def is_interactive() -> bool:
    return has_keyboard() and sys.stdout.isatty()


def obeys_escapes() -> bool:
    return sys.stdout.isatty() and os.environ.get("TERM") != "dumb" and _switch_on_escapes()


def _switch_on_escapes() -> bool:
    """A Windows console must be asked, and the classic one refuses."""
    if sys.platform != "win32":
        return True
    import ctypes
    from ctypes import wintypes

    system, mode = ctypes.windll.kernel32, wintypes.DWORD()
    console = wintypes.HANDLE(system.GetStdHandle(_WINDOWS_OUTPUT))
    is_console = system.GetConsoleMode(console, ctypes.byref(mode))
    return bool(is_console and system.SetConsoleMode(console, mode.value | _WINDOWS_ESCAPES))


def _read_line() -> str:
    """Piped lines are UTF-8 if they can be, whatever the locale, as piped output is."""
    if not isinstance(sys.stdin, io.TextIOWrapper) or has_keyboard():
        return sys.stdin.readline() if sys.stdin else ""
    line: bytes = sys.stdin.buffer.readline()
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode(sys.stdin.encoding, "replace")


class Lines:
    def __init__(self, *, ascii_only: bool = False) -> None:
        self.is_interactive = is_interactive()
        self._ascii_only = ascii_only or not has_suit_symbols()
        self._in_colour = obeys_escapes() and not os.environ.get("NO_COLOR")
        self._put_back: str | None = None
        for stream in (sys.stdin, sys.stdout):
            if isinstance(stream, io.TextIOWrapper) and stream.errors != "replace":
                stream.reconfigure(errors="replace")

    def say(self, *lines: str) -> None:
        self._write("".join(f"{line}\n" for line in lines))

    def ask(self, prompt: str) -> str | None:
        """The line typed, or `None` at the end of the input."""
        self._write(f"{prompt} ")
        typed = self._put_back or _read_line()
        self._put_back = None
        if not (typed and self.is_interactive):  # No Enter has been echoed.
            self.say("")
        return typed.removeprefix("\ufeff") or None

    def put_back(self, typed: str) -> None:
        """Keep a line for the next question."""
        self._put_back = typed

    def erase(self) -> bool:
        """Take what was written off the screen. False if nobody is looking at one."""
        if sys.platform == "win32" and sys.stdout.isatty():
            subprocess.run("cls", shell=True, check=False)  # It works in any console.
        if obeys_escapes():
            self._write(_ERASE_SCREEN_AND_HISTORY)
        elif sys.stdout.isatty() or has_keyboard():
            self._write("\n" * max(shutil.get_terminal_size().lines, _LINES_TO_SCROLL))
        else:
            return False
        return True

    def _write(self, text: str) -> None:
        if self._in_colour:
            text = CARD_OR_SUIT.sub(
                lambda card: f"\x1b[{_COLOURS[card[0][-1]]}m{card[0]}\x1b[0m", text
            )
        if self._ascii_only:
            letters = unicodedata.normalize("NFKD", text.translate(_IN_ASCII))
            text = re.sub("[\u0300-\u036f]", "", letters).encode("ascii", "replace").decode()
        print(text, end="", flush=True)
