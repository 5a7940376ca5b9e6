"""Players' names: when two spellings are one player, and when they only look like it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

JOINERS = ("+", "&", ",", "/", ";", "\n")
# Stands between the names of a side once its joiners have been found. No name holds it.
BETWEEN_NAMES = "\x01"

_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN_PUNCTUATION = str.maketrans("‘’ʼ‐‑–", "'''---")
_ID_SAVED_AS_FLOAT = re.compile(r"\d+\.0")
_PROTECTED = re.compile(r'("[^"\0]*"|\([^()\0]*\)|=\d+(?:\+\d+)+|[<\[]/)')
_LABEL = re.compile(r"\d+|\b[^\W\d_]\b|\b[ivx]+$")
_NOT_A_LETTER = re.compile(r"[\W\d_]+")
_LONGEST_COMPARED = 40


def tidy(name: str) -> str:
    """The name as it is kept: composed accents, single spaces, and no control characters."""
    if name.isascii() and name.isprintable():
        return " ".join(name.split())
    name = " ".join(_INVISIBLE.sub("", name).split())
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub("\ufffd", name))


def name_key(name: str) -> str:
    """What two spellings of one player share, whatever their case, spacing and Unicode form."""
    key = tidy(name).casefold()
    if not key.isascii():
        key = unicodedata.normalize("NFKC", key).casefold().translate(_PLAIN_PUNCTUATION)
    return key[:-2] if _ID_SAVED_AS_FLOAT.fullmatch(key) else key


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def contract_key(name: str) -> str:
    """`Petite Misère` as match logs write it, `petite-misere`, so that the two count as one."""
    return "-".join(without_accents(name_key(name)).rstrip(".").replace("_", " ").split())


class Roster:
    """Numbers players as they come, giving every spelling of a player the same number."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._numbers: dict[str, int] = {}

    def number(self, spelling: str) -> int:
        number = self._numbers.setdefault(name_key(spelling), len(self.names))
        if number == len(self.names):
            self.names.append(tidy(spelling))
        elif _is_ungainly(self.names[number]) and not _is_ungainly(tidy(spelling)):
            self.names[number] = tidy(spelling)
        return number


def _is_ungainly(name: str) -> bool:
    """All in one case, or in letters such as full-width ones."""
    return name.isupper() or name.islower() or not unicodedata.is_normalized("NFKC", name)


def mark_joiners(text: str, joiners: Sequence[str] = JOINERS) -> str:
    """Put `BETWEEN_NAMES` for each joiner outside quotes, brackets, `=1+1` and `</b>`."""
    parts = _PROTECTED.split(text) if any(mark in text for mark in '"(=<[') else [text]
    for joiner in joiners:
        spaced = f" {joiner} " if joiner.isalpha() else joiner
        parts[::2] = [part.replace(spaced, BETWEEN_NAMES) for part in parts[::2]]
    return "".join(parts)


def quote(name: str) -> str:
    """The name in a form that is never split at a joiner."""
    return '"' + name.replace('"', '""') + '"'


def unquote(name: str) -> str:
    name = name.strip()
    return name[1:-1].replace('""', '"') if len(name) > 1 and name[0] == name[-1] == '"' else name


def split_side(text: str, joiners: Sequence[str] = JOINERS) -> list[str]:
    """The names in `Ana + Bo` or `"Smith, J" & Cleo`."""
    names = (tidy(unquote(name)) for name in mark_joiners(text, joiners).split(BETWEEN_NAMES))
    return [name for name in names if name]


def near_twins(names: Iterable[str]) -> list[tuple[str, str]]:
    """Pairs of different players whose names are one slip of the keyboard apart.

    Numbers and lone letters are labels, not slips: `p1` and `p2` or `Team A` and `Team B` are never
    twins. The time is linear in the number of names.
    """
    families: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    twins = []
    for key, name in {name_key(name): name for name in names}.items():
        plain = without_accents(key)
        if letters := _NOT_A_LETTER.sub("", plain):
            first = families[tuple(_LABEL.findall(plain))].setdefault(letters, name)
            if first != name:
                twins.append((first, name))
    for family in families.values():
        if len(family) > 1:
            twins += [(family[a], family[b]) for a, b in _one_slip_apart(family)]
    return list(dict.fromkeys(twins))


def _one_slip_apart(words: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Pairs that differ by a letter added, swapped or, in a longer word, replaced."""
    by_length: dict[int, dict[str, None]] = defaultdict(dict)
    for word in words:
        by_length[len(word)][word] = None
    for length in range(4, _LONGEST_COMPARED):
        same, shorter = by_length[length], by_length[length - 1]
        for at in range(length):
            by_rest = defaultdict(list)
            for word in same:
                rest = word[:at] + word[at + 1 :]
                by_rest[rest].append(word)
                if rest in shorter:
                    yield rest, word
                if word[at : at + 1] < word[at + 1 : at + 2]:
                    swapped = rest[: at + 1] + word[at] + rest[at + 1 :]
                    if swapped in same:
                        yield word, swapped
            if length > 4:
                # Three or more that vary in the same place are a series, not a slip.
                yield from ((alike[0], alike[1]) for alike in by_rest.values() if len(alike) == 2)
