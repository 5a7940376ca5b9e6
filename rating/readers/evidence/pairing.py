"""Which other columns go with the sides or the seats, as `red goals` does with `red`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from rating.readers.cells import vocabulary
from rating.readers.cells.frame import Frame
from rating.readers.evidence.divisions import RIVALS, Division, Marks, Side, marks_of


def paired(
    frame: Frame, division: Division, columns: Sequence[int]
) -> Iterator[tuple[Side, Marks]]:
    """Columns that differ only in whose they are, such as `red_goals` and `blue_goals`.

    With each pair, first side first, come the words that the two have in common.
    """
    markings = [division.marks]
    if division.is_ordered:
        markings += [pair for pair in RIVALS[:-1] if not division.has(*pair[::-1])]
    seen = set()
    marks = {index: marks_of(frame.words[index]) for index in columns}
    for ours, theirs in markings:
        for other in (index for index in columns if marks[index] & theirs):
            rest = _without(frame.words[other], ours | theirs)
            for one in columns:
                # The first may have no mark, as in `score` beside `opponent score`.
                own = ours | theirs if marks[one] & ours else frozenset()
                is_theirs = (marks[other] - marks[one]) & theirs and not (
                    marks[one] - marks[other]
                ) & theirs
                if (
                    is_theirs
                    and _without(frame.words[one], own) == rest
                    and frozenset([one, other]) not in seen
                ):
                    seen.add(frozenset([one, other]))
                    yield (one, other), _shared(frame, one, other)
    for one, other in combinations(columns, 2):
        if frame.words[one] == frame.words[other] != ():  # As in Player, Score, Player, Score.
            in_order = division.sides[0] < division.sides[1]
            yield (one, other) if in_order else (other, one), _shared(frame, one, other)


def one_for_each(frame: Frame, seats: Side, others: Sequence[int]) -> Iterator[tuple[Side, Marks]]:
    """Groups of columns with one for each seat, and the words that their headings share.

    `score 3` goes with `player 3`. Failing that, a column goes with the seat just left of it.
    """
    common = frozenset.intersection(*(frozenset(frame.words[seat]) for seat in seats))
    own = [frozenset(frame.words[seat]) - common for seat in seats]
    groups: dict[Marks, dict[int, int]] = defaultdict(dict)
    for index in others:
        words = frozenset(frame.words[index])
        for place, marks in enumerate(own):
            if marks and marks <= words:
                groups[words - marks - vocabulary.PLAYER].setdefault(place, index)
    found = {
        tuple(g[p] for p in sorted(g)): said for said, g in groups.items() if len(g) == len(seats)
    }
    step = seats[1] - seats[0]
    shifts = range(1, step) if step > 1 else [len(seats)]
    for columns in (tuple(seat + shift for seat in seats) for shift in shifts):
        if set(columns) <= set(others) and not any(set(columns) & set(each) for each in found):
            shared = frozenset.intersection(*(frozenset(frame.words[index]) for index in columns))
            found[columns] = shared if step > 1 else frozenset()
    yield from found.items()


def _without(words: Sequence[str], marks: Marks) -> Marks:
    said = {str(vocabulary.ORDINALS.get(word, word)) for word in words}
    singular = {word.removesuffix("s") for word in said - marks - vocabulary.FILLERS}
    return frozenset(singular - {mark.split()[0] for mark in marks if " " in mark})


def _shared(frame: Frame, one: int, other: int) -> Marks:
    """What two headings both say, and in the same place if they are as long."""
    ours, theirs = frame.words[one], frame.words[other]
    if len(ours) == len(theirs):
        return (
            frozenset(a for a, b in zip(ours, theirs, strict=True) if a == b) - vocabulary.FILLERS
        )
    return frozenset(ours).intersection(theirs) - vocabulary.FILLERS
