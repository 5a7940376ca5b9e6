"""A CSV file that a spreadsheet may have saved, and will open again."""

import codecs
import csv
import io
import locale
import os
import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from whist.errors import WhistError

SEPARATORS = ",;\t"
LARGEST_FILE = 20_000_000  # Some 150,000 deals.
_WIDE_MARKS = {codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE}
_CODE_PAGES = ("cp1252", "mac-roman", "cp850")  # Excel's CSV for Windows, Macintosh and MS-DOS.


def local_separator() -> str:
    """The one that Excel expects here: where the decimal mark is a comma, a semicolon."""
    before = locale.setlocale(locale.LC_NUMERIC)
    with suppress(locale.Error):
        locale.setlocale(locale.LC_NUMERIC, "")
    mark = locale.localeconv()["decimal_point"]
    locale.setlocale(locale.LC_NUMERIC, before)
    return ";" if mark == "," else ","


def read_bytes(path: Path) -> bytes:
    """Nothing, if there is no such file yet."""
    if not path.exists():
        return b""
    if path.stat().st_size > LARGEST_FILE:
        raise WhistError(f"{path} is over {LARGEST_FILE // 10**6} MB: start another sheet")
    return path.read_bytes()


def decode(data: bytes) -> tuple[str, str | None]:
    """The text and, if it is not sound Unicode, the encoding that was guessed."""
    if data[:2] in _WIDE_MARKS:
        return data.decode("utf-16", "replace"), None
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8-sig"), None
    if data.startswith(codecs.BOM_UTF8):  # A line was added by a program that knows no UTF-8.
        text = data.decode("utf-8-sig", "surrogateescape")
        return text.translate({0xDC00 + byte: byte for byte in range(0x80, 0x100)}), "UTF-8"
    # The accents in names and contracts are small letters, which a wrong code page turns to others.
    texts = {page: data.decode(page, "replace") for page in _CODE_PAGES}
    page = max(texts, key=lambda page: sum("à" <= letter <= "ÿ" for letter in texts[page]))
    return texts[page], page


def parse(text: str, separator: str) -> list[list[str]]:
    """Raises `csv.Error` at a quote that is not closed, which would swallow the rows below."""
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True))


def encode(rows: Iterable[Sequence[str]], separator: str) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to take it for UTF-8.


def replace_contents(path: Path, data: bytes) -> None:
    """A stop at any moment leaves the old file or the new one, whole."""
    path = path.resolve()
    draft = path.with_name(f".{path.name}.new")
    try:
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            path.open("ab").close()  # Replacing alone would take no notice that it is read-only.
            with suppress(OSError):  # Not every disk keeps permissions.
                shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise WhistError(
            f"{path} cannot be written ({error.strerror}). If it is open in Excel, close it there"
        ) from None
