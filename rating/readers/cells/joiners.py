"""What stands between the names in a file's cells."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from rating.errors import option
from rating.games.names import JOINERS, mark_joiners, name_key, split_side, tidy
from rating.readers.account import shown
from rating.readers.cells.draft import Draft
from rating.readers.cells.vocabulary import words
from rating.readers.formats.grid import Column

_WORD_JOINERS = ("and", "et", "en", "-")
_TIGHT_JOINERS = (" ", "-", "_", "|")
_WHOLE_NAMES = frozenset(["model", "engine"])
_ONE_PERSON = frozenset(["white", "black", "player", "name"])
_CELLS_AT_ONCE = 20_000


def given_joiners(draft: Draft, otherwise: Sequence[str] = ()) -> list[str]:
    """What the flag `joiner` says stands between names."""
    joiner = draft.flags.joiner
    if not joiner:
        return list(otherwise)
    return [] if joiner == "none" else [joiner.strip() or " "]


def find_joiners(draft: Draft, columns: Sequence[Column]) -> tuple[list[str], set[str]]:
    """The joiners, and the keys of the names that hold one and yet are one name."""
    joiners, whole = given_joiners(draft), set[str]()
    if not draft.flags.joiner and not any(_WHOLE_NAMES & {*words(c.name)} for c in columns):
        joiners = [mark for mark in JOINERS if any(_splits(c.text, mark) for c in columns)]
        if "+" in joiners and joiners[1:]:
            whole = _names_beside_plus([cell for column in columns for cell in column.values])
        cells = [cell for column in columns for cell in column.values[: _CELLS_AT_ONCE + 1]]
        joiners = joiners + _word_joiners(cells) or _tight_joiners(cells)
        if joiners == [","] and _are_surnames_first(columns, cells):
            joiners = []
        _doubt_joiners(draft, columns, cells, joiners, whole)
    if joiners:
        draft.notes.append(f"names joined by {' '.join(map(_visible, joiners))}")
    return joiners, whole


def _visible(joiner: str) -> str:
    return {"\n": "line breaks", " ": "spaces"}.get(joiner) or tidy(joiner)


def _splits(text: str, joiner: str) -> bool:
    """The first cells mostly show it, which spares a long text."""
    parts = text[: text.find("\0", 1000)], text
    return joiner in text and any(mark_joiners(part, [joiner]) != part for part in parts)


def _names_beside_plus(cells: Sequence[str]) -> set[str]:
    """In `Smith, J + Bo` the comma is part of a name, unless Smith or J also plays without it."""
    pieces = {p for cell in cells if "+" in cell for p in split_side(cell, "+") if '"' not in cell}
    parts = {name_key(piece): split_side(piece) for piece in pieces}
    if all(len(names) == 1 for names in parts.values()):
        return set()
    alone = {key for key, names in parts.items() if len(names) == 1}
    for cell in cells:
        if "+" not in cell and name_key(cell) not in parts:
            alone.update(map(name_key, split_side(cell)))
    return {
        key for key, names in parts.items() if names[1:] and alone.isdisjoint(map(name_key, names))
    }


def _word_joiners(cells: Sequence[str]) -> list[str]:
    """`Ana and Bo` are two players if they also play apart, unlike `Trinidad and Tobago`."""
    text = "\0".join(cells)
    spaced = [f" {word} " for word in _WORD_JOINERS if f" {word} " in text]
    return [joiner for joiner in spaced if not _held_together(cells, joiner, JOINERS)]


def _tight_joiners(cells: Sequence[str]) -> list[str]:
    """`ana-bo` are two players if most parts come both first and last, unlike `Jean-Luc`."""
    for joiner in _TIGHT_JOINERS:
        parts = [cell.casefold().split(joiner) for cell in cells[:_CELLS_AT_ONCE] if joiner in cell]
        first, last = ({each[end] for each in parts} for end in (0, -1))
        both = {part for part in first & last if len(part) > 1 and not part.isdigit()}
        if 2 * len(parts) > len(cells[:_CELLS_AT_ONCE]) and 2 * len(both) >= len(first | last) > 3:
            return [joiner]
    return []


def _are_surnames_first(columns: Sequence[Column], cells: Sequence[str]) -> bool:
    is_one = all(_ONE_PERSON.intersection(words(column.name)) for column in columns)
    return is_one and bool(_held_together(cells, ",", ","))


def _held_together(cells: Sequence[str], joiner: str, joiners: Sequence[str]) -> str | None:
    """An example, if for the most part the names around a joiner do not also come without it."""
    if len(cells) > _CELLS_AT_ONCE:
        joined = [cell for cell in cells if joiner in cell]
        return joined[0] if len(joined) <= _CELLS_AT_ONCE / 2 else None
    others = [mark for mark in joiners if mark != joiner]
    pieces = {name_key(piece): piece for cell in cells for piece in split_side(cell, others)}
    groups = {frozenset(split_side(key, [joiner])): piece for key, piece in pieces.items()}
    seen = Counter(chain.from_iterable(groups))
    several = [group for group in groups if len(group) > 1]
    held = [groups[group] for group in several if any(seen[name] == 1 for name in group)]
    return held[0] if 2 * len(held) > len(several) else None


def _doubt_joiners(
    draft: Draft,
    columns: Sequence[Column],
    cells: Sequence[str],
    joiners: Sequence[str],
    whole: set[str],
) -> None:
    if whole:
        draft.warn_of_file(
            f"{shown(min(whole))} was read as one name, since its parts never play apart. "
            "If it is several, put + between them"
        )
        return
    for joiner in (mark for mark in ",/&" if mark in joiners):
        # Teams that change make most cells differ.
        repeats = len(cells) - len(columns) < len(draft) * len(columns)
        if repeats and (example := _held_together(cells, joiner, joiners)):
            # The flag allows one joiner only.
            remedy = (
                "If it is part of a name, put that name in double quotes within its cell"
                if joiners[1:]
                else f"Give {option('joiner', 'none')} if it is one name, or "
                f"{option('joiner', joiner)} if not"
            )
            draft.warn_of_file(
                f'{shown(example)} was split into players at "{joiner}", though such parts seldom '
                f"play apart. {remedy}"
            )
