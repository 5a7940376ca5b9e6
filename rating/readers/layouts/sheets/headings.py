"""Which columns of a score sheet are players, by their headings and by what sums to zero."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from rating.games.hypergraph import Floats
from rating.games.names import name_key
from rating.readers.cells import vocabulary
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_balanced, is_missing, parse_number
from rating.readers.cells.verdicts import mark_parser
from rating.readers.evidence.divisions import Side
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.extras import Extras

_AFFIXES = vocabulary.SCORE | vocabulary.SUMMARY | vocabulary.PLACE | vocabulary.RESULT
_NEVER = _AFFIXES | vocabulary.MADE | vocabulary.OFFICIAL | vocabulary.WINS | vocabulary.LOSERS
_NEVER |= (
    vocabulary.MEASURE
    | vocabulary.TIE
    | vocabulary.SETS
    | vocabulary.DECLARERS
    | vocabulary.WINNERS
)
_COUNTERS = vocabulary.GAME | vocabulary.VENUE | vocabulary.NUMBERING | vocabulary.DAY
_ALL_SUBSETS, _ALL_RUNS, _ROWS_SUMMED = 11, 40, 300
_NEARLY_ALL, _CELLS_TRIED = 0.8, 50


def is_absent(text: str) -> bool:
    return is_missing(text) or text.lower() == "x"


def holds_marks(cells: Sequence[str], if_empty: bool) -> bool:
    parse = mark_parser(cells)
    marks = [not math.isnan(parse(cell)) for cell in cells[:_CELLS_TRIED] if not is_absent(cell)]
    return 2 * sum(marks) >= len(marks) if marks else if_empty


def are_names(cells: Sequence[str]) -> bool:
    """Two different names or more, and no number."""
    if not all(math.isnan(parse_number(cell)) for cell in cells):
        return False
    parse = mark_parser(cells)
    names = {cell for cell in cells if not is_absent(cell) and math.isnan(parse(cell))}
    return sum(any(map(str.isalpha, name)) for name in names) > 1


def marked_columns(survey: Survey) -> list[int]:
    """The headed columns that hold numbers or wins and losses, or nothing at all."""
    frame = survey.frame
    # Marge is a margin in French and Dutch, but here more likely a player.
    taken = Extras.find(frame, frame.matching({"marge"})).columns
    headed = [index for index in survey.free if frame.headings[index] and index not in taken]
    return [index for index in headed if holds_marks(frame.below(index), if_empty=True)]


def player_names(frame: Frame, columns: Sequence[int]) -> list[str]:
    """The headings, without a word that they all have, as in `points Ana` and `points Bo`."""
    parts = [_parted(frame.headings[index]) for index in columns]
    if len({affix for affix, _ in parts}) == 1:
        return [name for _, name in parts]
    return [frame[index].name for index in columns]


def is_bookkeeping(survey: Survey, index: int, name: str) -> bool:
    """A column of sums, stakes or deal numbers. A player called No or Pot would have losses."""
    words, numbers = vocabulary.words(name), survey.numbers.get(index, np.zeros(0))
    if name == "#" or "id" in words[1:] or (_NEVER.intersection(words) and not name[-1].isdigit()):
        return True
    if vocabulary.phrase(name) in vocabulary.KITTY:
        return not (numbers < 0).any()
    return bool(words) and _COUNTERS.issuperset(words) and not (numbers[1:] <= 0).any()


def player_groups(survey: Survey, marked: Sequence[int]) -> Iterator[tuple[Side, Side]]:
    """Each block of players' columns, with those of it that were left out by their sums alone."""
    frame = survey.frame
    for block in _blocks(frame, marked):
        names = player_names(frame, block)
        likely = [
            i for i, name in zip(block, names, strict=True) if not is_bookkeeping(survey, i, name)
        ]
        counters = [index for index in likely if survey.is_counter(index)]
        others = [index for index in likely if index not in counters]
        if not all(_only_grows(survey, index) for index in others):  # As totals of wins do.
            likely = others
        # A player's name may be a word of bookkeeping in another language.
        wider = [i for i in block if frame.phrases[i] not in vocabulary.KITTY | vocabulary.TOTAL]
        found = [_summing_to_zero(survey, columns) for columns in (likely, wider)]
        players = max(found, key=lambda each: each[0])[1] or likely
        if sum(bool(frame.below(index)) for index in players) > 1:
            yield tuple(players), tuple(index for index in likely if index not in players)


def named_elsewhere(survey: Survey, players: Side) -> Side:
    """The run of these columns whose headings are also dealers, declarers or winners."""
    said = frozenset().union(*(names for i in survey.texts for names in survey.names(i)))
    names = player_names(survey.frame, players)
    found = [at for at, name in enumerate(names) if name_key(name) in said]
    return players[found[0] : found[-1] + 1] if found[2:] else ()


def _only_grows(survey: Survey, index: int) -> bool:
    return not (np.diff(survey.numbers.get(index, np.zeros(0))) < 0).any()


def _parted(heading: str) -> tuple[str, str]:
    """The word of `points Ana` or `Ana (total)`, and the name."""
    plain = heading.translate(str.maketrans(":_()", "    "))
    for word, name in plain.strip().partition(" ")[::2], plain.strip().rpartition(" ")[::-2]:
        name = name.strip()
        if vocabulary.phrase(word) in _AFFIXES and name and not name.isdigit():
            start = plain.index(name, len(word) if plain.startswith(word) else 0)
            return vocabulary.phrase(word), heading[start : start + len(name)]
    return "", heading


def _blocks(frame: Frame, columns: Sequence[int]) -> list[list[int]]:
    """A sheet may have the same players twice, as for points and for running totals."""
    parts = {index: _parted(frame.headings[index]) for index in columns}
    affixes = Counter(affix for affix, _ in parts.values())
    keys = {
        i: (affix if affixes[affix] > 1 else "", name_key(name))
        for i, (affix, name) in parts.items()
    }
    is_repeated = sum(times > 1 for times in Counter(keys.values()).values()) > 1
    seen: Counter[tuple[str, str]] = Counter()
    blocks = defaultdict(list)
    for index, key in keys.items():
        seen[key] += is_repeated
        blocks[key[0], seen[key]].append(index)
    return list(blocks.values())


def _summing_to_zero(survey: Survey, columns: Sequence[int]) -> tuple[int, list[int]]:
    """The most columns that do so, if the others only spoil the sums, and in how many rows."""
    rows = min(len(survey.sample.frame), _ROWS_SUMMED)
    if len(columns) < 2:
        return 0, []
    cells = (survey.sample.frame[i].map(parse_number, np.float64)[:rows] for i in columns)
    sheet = np.nan_to_num(np.column_stack(list(cells)))
    for subset in _subsets(len(columns)) if (sheet < 0).any() else ():
        part, others = sheet[:, subset], np.delete(sheet, subset, axis=1)
        part = part[part.any(axis=1)]
        fits = is_balanced(part.sum(axis=1))
        # Less proof is needed against columns that only ever gain.
        enough = _NEARLY_ALL if (others < 0).any() else 0.5
        is_proven = fits.sum() >= (3 if others.size else 1) and fits.mean() >= enough
        if is_proven and not _has_intruder(part):
            return int(fits.sum()), [columns[at] for at in subset]
    return 0, []


def _subsets(count: int) -> Iterator[list[int]]:
    """The largest first. Two alone may well be opposites by chance."""
    yield list(range(count))
    for size in range(count - 1, 2, -1):
        if count <= _ALL_SUBSETS or (size == count - 1 and count <= _ALL_RUNS):
            yield from map(list, combinations(range(count), size))
        elif count <= _ALL_RUNS:
            yield from (list(range(start, start + size)) for start in range(count - size + 1))


def _has_intruder(sheet: Floats) -> bool:
    """A column that spoils the sum in just the rows where it is used, as a count of solos does."""
    sums, is_used = sheet.sum(axis=1, keepdims=True), sheet != 0
    mended, spoilt = ((is_balanced(s) & is_used).sum(axis=0) for s in (sums - sheet, sums))
    return bool((mended > spoilt).any())
