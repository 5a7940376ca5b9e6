"""How headings divide a pool's columns into two sides."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

from rating.readers.cells import vocabulary
from rating.readers.cells.frame import Frame
from rating.readers.evidence.pools import is_headed_as_names
from rating.readers.evidence.survey import Survey

Marks = frozenset[str]
Side = tuple[int, ...]

_NUMBERED = [(frozenset(a), frozenset(b)) for a, b in ("01", "12", "xy")]
_WON_AND_LOST = vocabulary.WINNERS | {"w"}, vocabulary.LOSERS | {"l"}
RIVALS = [*vocabulary.RIVALS, *_NUMBERED, _WON_AND_LOST]
_CLEAR_LEAD, _MOST_DIVISIONS = 2, 3


@dataclass(frozen=True)
class Division:
    """Two sides. `marks` tell their headings apart, as `home` and `away` do.

    It `is_ordered` if the headings say which is the first side, to which a 1, a yes or the 3 of
    3-1 belongs. It `is_sure` if no other division of the pool is nearly as likely.
    """

    sides: tuple[Side, Side]
    marks: tuple[Marks, Marks] = (frozenset(), frozenset())
    is_ordered: bool = False
    is_sure: bool = True

    def swapped(self) -> "Division":
        return replace(self, sides=self.sides[::-1], marks=self.marks[::-1])

    def has(self, first: Collection[str], second: Collection[str]) -> bool:
        return not (self.marks[0].isdisjoint(first) or self.marks[1].isdisjoint(second))

    @property
    def is_decided(self) -> bool:
        return self.has(*_WON_AND_LOST) or self.has(*_WON_AND_LOST[::-1])

    @property
    def is_ones_own(self) -> bool:
        """Whether each row is one player's account of a game against opponents."""
        ours, theirs = self.marks
        return bool(theirs & vocabulary.OPPONENTS and not ours & vocabulary.DECLARERS)

    @cached_property
    def labels(self) -> dict[str, int]:
        """What a cell or a flag may call either side: its mark, or a word of the same meaning."""
        labels = {"a": 1, "b": -1, "first": 1, "second": -1}
        for sign, marks in zip((1, -1), self.marks, strict=True):
            alike = [words for pair in RIVALS for words in pair if words & marks]
            for word in marks.union(*alike):
                labels |= dict.fromkeys([word, *(f"{f} {word}" for f in vocabulary.FILLERS)], sign)
        if rivals := vocabulary.OPPONENTS & labels.keys():
            labels.setdefault("declarers", -labels[min(rivals)])
        if "home" in labels:
            labels |= {"h": labels["home"], "a": -labels["home"]}
        return labels


@lru_cache(maxsize=4096)
def marks_of(heading: tuple[str, ...]) -> Marks:
    """The words, and `team 1` as one mark too, since `player 1` may stand beside it."""
    words = [str(vocabulary.ORDINALS.get(word, word)) for word in heading]
    glued = {f"{a} {b}" for a, b in pairwise(words) if b.isdigit() or len(b) == 1}
    axes = {"ns": vocabulary.NORTH_SOUTH, "ew": vocabulary.EAST_WEST}
    return frozenset({*words, *glued, *(a for a, ends in axes.items() if ends.intersection(words))})


def marked(frame: Frame, first: Side, second: Side) -> Division:
    """These sides, with what all the headings of each have and none of the other's."""
    sides = [
        [marks_of(frame.words[i]) for i in side if not frame.says(i, vocabulary.PARTNER)]
        or [frozenset()]
        for side in (first, second)
    ]
    ours, theirs = (
        frozenset.intersection(*own).difference(*other) for own, other in (sides, sides[::-1])
    )
    return Division((first, second), (_with_endings(ours), _with_endings(theirs)))


def given_division(frame: Frame, first: Side, second: Side) -> Division:
    """Sides in the order of the flags. Scores headed `home` and `away` still go to their own."""
    return replace(marked(frame, first, second), is_ordered=True)


def divisions(survey: Survey, seats: Sequence[int]) -> list[Division]:
    """The ways to make two sides of these columns, the likeliest first."""
    frame = survey.frame
    partners = [index for index in seats if frame.says(index, vocabulary.PARTNER)]
    plain = [index for index in seats if index not in partners]
    headed = [index for index in plain if is_headed_as_names(survey, index)]
    for columns in plain, headed:
        if found := _by_headings(survey, columns):
            break
    else:
        found = list(_by_place(frame, plain if len(plain) > 2 else list(seats)))
    return [
        _ordered(frame, replace(each, sides=with_partners(frame, each.sides, partners)))
        for each in found[:_MOST_DIVISIONS]
    ]


def with_partners(
    frame: Frame, sides: Sequence[Side], partners: Sequence[int]
) -> tuple[Side, Side]:
    """A partner joins the side that its heading names or that it follows, if that is clear."""

    def said(index: int) -> set[str]:
        return {word.removesuffix("s") for word in frame.words[index]}

    widened = [list(side) for side in sides]
    for partner in (index for index in partners if index not in sides[0] + sides[1]):
        named = [side for side in widened if said(side[0]) & said(partner)]
        before = [side for side in widened if side[0] < partner]
        if not named and not partners[1:]:  # Opponents have their own columns.
            named = [side for side in widened if not frame.says(side[0], vocabulary.OPPONENTS)]
        if len(named) == 1:
            named[0].append(partner)
        elif before:
            side = max(before)
            # After both sides, it might be the first one's, unless that has a partner already.
            is_clear = len(before) == 1 or len(min(before)) > len(side)
            if is_clear or frame.says(side[0], vocabulary.DECLARERS):
                side.append(partner)
    return tuple(widened[0]), tuple(widened[1])


def _with_endings(marks: Marks) -> Marks:
    """The side of `team 1` is that of `score 1`."""
    return marks.union(mark.split()[-1] for mark in marks)


def _by_headings(survey: Survey, columns: Sequence[int]) -> list[Division]:
    frame = survey.frame
    if len(columns) == 2:
        return [marked(frame, (columns[0],), (columns[1],))]
    found = {}
    for mark in sorted(frozenset().union(*(marks_of(frame.words[i]) for i in columns))):
        first = tuple(index for index in columns if mark in marks_of(frame.words[index]))
        if second := tuple(index for index in columns if index not in first):
            division = marked(frame, *sorted([first, second]))
            are_rivals = _are_rivals(division) or _has_opponents(division)
            if all(division.marks) and (len(first) == len(second) or are_rivals):
                found[division.sides] = division
    votes = {sides: _votes(survey, division) for sides, division in found.items()}
    order = sorted(found, key=lambda sides: -votes[sides])
    is_clear = len(order) < 2 or votes[order[0]] - votes[order[1]] >= _CLEAR_LEAD
    return [replace(found[sides], is_sure=is_clear and sides == order[0]) for sides in order]


def _votes(survey: Survey, division: Division) -> int:
    """How much speaks for a division, where headings such as `red 1` allow two."""
    frame, (first, second) = survey.frame, division.sides
    results = [index for index in survey.free if index not in first + second]
    said = [marks_of(frame.words[i]) for i in results if i in survey.numbers]
    for index in frame.matching(vocabulary.WINNERS | vocabulary.RESULT):
        said += [marks_of(vocabulary.heading_words(cell)) for cell in set(frame.below(index))]
    named = [frozenset().union(*said) & marks for marks in division.marks]
    by_word = all(any(not mark.isdigit() for mark in marks) for marks in named)
    after_team = any(m.split()[0] in vocabulary.TEAM for m in division.marks[0] if " " in m)
    leading = marks_of(frame.words[first[0]][:2]) - {*frame.words[first[0]][1:]}
    return (
        4 * after_team
        + (4 if by_word else 2 * all(named))
        + 3 * (_are_rivals(division) and not division.has(vocabulary.POSITION, vocabulary.POSITION))
        + bool(leading & division.marks[0] - {m for m in leading if " " in m and m[0] not in "tp"})
        + (max(first) < min(second))
    )


def _are_rivals(division: Division) -> bool:
    pairs = [*vocabulary.RIVALS, _WON_AND_LOST]
    return any(division.has(*pair) or division.has(*pair[::-1]) for pair in pairs)


def _has_opponents(division: Division) -> bool:
    return any(marks & vocabulary.OPPONENTS for marks in division.marks)


def _by_place(frame: Frame, columns: list[int]) -> Iterator[Division]:
    """Without telling headings, partners are likeliest side by side, or else across the table."""
    half = len(columns) // 2
    if len(columns) % 2 or not half:
        return
    orders = [columns, columns[::2] + columns[1::2], columns[::3] + columns[1:3]]
    for order in orders[: {1: 1, 2: 3}.get(half, 2)]:
        first, second = tuple(order[:half]), tuple(order[half:])
        # As in Team 1, (blank), Team 2, (blank), where each heading was merged over two columns.
        is_merged = all(frame.headings[i] == "" for i in first[1:] + second[1:])
        headed = marked(frame, first[:1], second[:1]) if is_merged else marked(frame, first, second)
        is_sure = is_merged and order is columns and all(headed.marks)
        yield replace(headed, sides=(first, second), is_sure=is_sure)


def _ordered(frame: Frame, division: Division) -> Division:
    for each in division, division.swapped():
        faces = each.marks[1] & vocabulary.OPPONENTS and not each.marks[0] & vocabulary.OPPONENTS
        if faces or any(each.has(*pair) for pair in RIVALS):
            return replace(each, is_ordered=True)
    headings = [frame.headings[side[0]] for side in division.sides]
    return replace(division, is_ordered=headings[0] == headings[1] != "")
