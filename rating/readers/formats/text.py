"""From the bytes of a text file, in whatever encoding, to UTF-8."""

import codecs
import re
from dataclasses import dataclass

from rating.errors import RatingError, option
from rating.readers import limits
from rating.readers.account import shown
from rating.readers.formats.grid import as_cell

# UTF-32 comes first, since its little-endian mark starts like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_SAMPLE = 65_536
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
# Western text has its accents among plain letters, and no symbols or capitals inside words.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|[a-z][ŽÀ-Þ]|[^\W\d][ƒ†‡ˆ‰‹˜›¡-©«¬¯±³µ¶¸¹¼-¿•‚„]+\w|\ufffd"
)
_WESTERN_PAGES = ("cp1252", "mac-roman", "cp850")
_COMMON_LETTERS = "àáâäåçèéêëíîïñóôöøùúüßÄÅÇÉÖØÜ"
# A name that starts in lower case, or has a sign where a letter belongs.
_ODD_START = re.compile(r"(?<![\w'’ ])[à-ÿƒ](?=[a-z])|[a-z][‚„…†‡ˆ‰‹›˜¡-¥─-▓]|[─-▓]|‘(?![A-Za-z])")
_UNDECODED = re.compile("[\udc80-\udcff]")
_DECODED = re.compile("[^\x00-\x7f\udc80-\udcff]")
_ACCENTED = re.compile("[A-Za-z][À-ſ]|[À-ſ][a-z]")
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}


@dataclass(frozen=True)
class Text:
    """Kept as bytes, which take a quarter of the memory of a `StringIO`."""

    utf8: bytes
    encoding: str
    warnings: tuple[str, ...] = ()


def decode(name: str, data: bytes, encoding: str | None) -> Text:
    if not encoding and data.isascii() and not _has_control_bytes(data):
        return Text(data, "UTF-8")
    encoding = encoding or _wide_encoding(data)
    warnings: tuple[str, ...] = ()
    if encoding:
        text = _decode_as(name, data, encoding)
    elif len(_CONTROL.findall(data[:_SAMPLE])) > 2 + len(data[:_SAMPLE]) // 50:
        raise RatingError(
            f"{name}: this is not text, a workbook (xlsx, xls, ods), a match log or a store. "
            "Save the results as CSV."
        )
    else:
        text, encoding, is_sure = _decode_unmarked(data)
        if not is_sure:
            warnings = (
                f"{name}: the text is not UTF-8, and was read as {encoding}, which is a guess. "
                f"If names look wrong, give {option('encoding')}.",
            )
    text = as_cell(text).lstrip("\ufeff")
    return Text(text.encode(errors="replace"), encoding, warnings)


def check_line_lengths(name: str, data: bytes) -> None:
    start = 0
    while (end := start + limits.LINE_BYTES + 1) <= len(data):
        last = max(data.rfind(b"\n", start, end), data.rfind(b"\r", start, end))
        if last < 0:
            raise limits.line_too_long(name, data.count(b"\n", 0, start) + 1)
        start = last + 1


def _has_control_bytes(data: bytes) -> bool:
    return b"\0" in data or b"\1" in data or bool(_CONTROL.search(data, 0, _SAMPLE))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, encoding in (odd, even, "UTF-16-LE"), (even, odd, "UTF-16-BE"):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 20:
            return encoding
    return None


def _decode_as(name: str, data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise RatingError(
            f"{name}: byte {error.start:,} is not {encoding} text. "
            f"Give the right {option('encoding')}, or save the file again as UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise RatingError(
            f"{option('encoding')} {shown(encoding)} is not known. Try utf-8, cp1252 or mac-roman."
        ) from None


def _decode_unmarked(data: bytes) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is beyond reasonable doubt."""
    try:
        return data.decode(), "UTF-8", True
    except UnicodeDecodeError as error:
        start = data.rfind(b"\n", 0, error.start) + 1
    sample = data[start : start + _SAMPLE]
    # One file edited with two programs has both UTF-8 and bytes that are not.
    text = data.decode(errors="surrogateescape")
    mixed = "UTF-8 mixed with cp1252"
    repaired = sample.decode(errors="surrogateescape").translate(_STRAY_BYTES)
    if _ACCENTED.search(text) and not _NOT_WESTERN.search(repaired):
        return text.translate(_STRAY_BYTES), mixed, True
    western = _western_page(sample)
    if western and western[0] == "cp1252" and not _DECODED.search(text, 0, start):
        return data.decode("cp1252", "replace"), *western
    near = text[max(0, start - _SAMPLE) : start + _SAMPLE]
    if len(_DECODED.findall(near)) > 3 * len(_UNDECODED.findall(near)):
        return text.translate(_STRAY_BYTES), mixed, False
    encoding = western[0] if western else _guess(sample)
    return data.decode(encoding, "replace"), encoding, False


def _western_page(sample: bytes) -> tuple[str, bool] | None:
    """Windows, Mac or DOS, by which gives the likeliest words, and whether that is beyond doubt.

    A few short names are too little for a general detector.
    """
    texts = {page: sample.decode(page, "replace") for page in _WESTERN_PAGES}
    merits = {
        page: sum(map(text.count, _COMMON_LETTERS)) - 2 * len(_ODD_START.findall(text))
        for page, text in texts.items()
        if not _NOT_WESTERN.search(text)
    }
    if not merits:
        return None
    best = max(merits, key=merits.__getitem__)
    is_from_old_mac = b"\r" in sample and b"\n" not in sample
    if "cp1252" in merits and not is_from_old_mac and not _ODD_START.search(texts["cp1252"]):
        return "cp1252", best == "cp1252"
    return best, best == "cp1252"


def _guess(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_exclusion=["utf_16", "utf_16_be", "utf_16_le"]).best()
    return best.encoding if best else "cp1252"
