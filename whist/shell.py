"""Commands that are printed for someone to paste into their own shell."""

import re
import shlex
import sys

_BARE_IN_CMD = re.compile(r"[\w.:/\\=+-]+")


def command_line(*words: object) -> str:
    """The words, quoted where this system's shell would split or expand them."""
    quote = _quote_for_cmd if sys.platform == "win32" else shlex.quote
    return " ".join(quote(str(word)) for word in words)


def _quote_for_cmd(word: str) -> str:
    if _BARE_IN_CMD.fullmatch(word):
        return word
    # cmd.exe expands %NAME% even between quotes, but no variable is called "NAME" with its quotes.
    return "%".join(map(_in_double_quotes, word.split("%")))


def _in_double_quotes(text: str) -> str:
    # A program reads backslashes in pairs when a quote follows them.
    return '"' + re.sub(r'(\\+)(?="|$)', r"\1\1", text).replace('"', '""') + '"'
