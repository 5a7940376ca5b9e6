"""Which columns may say who won, once two sides are known."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

import numpy as np

from rating.games.hypergraph import Floats
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_missing
from rating.readers.cells.verdicts import numbers_in, scorelines, verdict_reader
from rating.readers.evidence.divisions import Division, Marks, Side
from rating.readers.evidence.pairing import paired
from rating.readers.evidence.pools import is_race
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Guess, columns_in
from rating.readers.layouts.two_sides.outcomes import (
    Counts,
    Outcome,
    Scores,
    Sets,
    Threshold,
    Verdict,
    given_outcome,
)

FLAGS = {
    "score_columns",
    "count_columns",
    "set_columns",
    "result_column",
    "result_values",
    "won_from",
}

_VERDICTS = vocabulary.WINNERS | vocabulary.WINS | vocabulary.MADE
_SCORELINES = vocabulary.RESULT | vocabulary.SCORE | vocabulary.SETS
_NO_RESULTS = vocabulary.MEASURE | vocabulary.GAME | vocabulary.VENUE | vocabulary.NUMBERING
_NO_RESULTS |= vocabulary.OFFICIAL | vocabulary.CONTRACT | vocabulary.LOSERS | vocabulary.TIE
_NEUTRAL = vocabulary.FILLERS | vocabulary.FINAL | {"is", "has", "did", "of"}
_MOST_NUMBERS, _MOST_UNHEADED, _MOST_GUESSES = 60, 10, 4


@dataclass(frozen=True)
class Clue:
    """`telling` is its first column, if that is headed as a result. `swaps` the sides' order."""

    outcome: Outcome
    guess: Guess = Guess.NOTHING
    telling: Sequence[int] = ()
    swaps: bool = False


def find_clues(survey: Survey, division: Division, taken: Sequence[int] = ()) -> Iterator[Clue]:
    """The outcomes that the flags or the other columns offer, those that say most first."""
    frame = survey.frame
    if outcome := given_outcome(frame):
        yield Clue(outcome)
        return
    taken = [*division.sides[0], *division.sides[1], *taken]
    free = [index for index in survey.free if index not in taken and frame.below(index)]
    numeric = [index for index in free if index in survey.numbers][:_MOST_NUMBERS]
    pairs = list(_pairs(survey, division, numeric))
    sets = _set_columns(survey, free)
    spoken_for = {*sets, *(i for c in pairs if c.telling for i in columns_in(c.outcome))}
    winners = [index for index in free if frame.says(index, _VERDICTS)]

    def verdicts(columns: Sequence[int]) -> Iterator[Clue]:
        for index in (index for index in columns if index not in spoken_for):
            yield from _verdicts(survey, division, index)

    yield from verdicts(winners)
    yield from pairs
    yield from verdicts([index for index in free if index not in winners])
    if sets:
        yield Clue(Sets(sets), Guess.DIRECTION.unless(division.is_ordered), sets[:1])
    numeric = [i for i in numeric if not survey.is_counter(i) and not _is_bookkeeping(survey, i)]
    yield from _thresholds(survey, division, numeric)
    if survey.is_guessing and not any(clue.telling for clue in pairs):
        yield from _unheaded_pairs(survey, division, numeric[:_MOST_UNHEADED])


def _set_columns(survey: Survey, free: Sequence[int]) -> Side:
    """Columns such as `set 1` that hold scores, and those after them, such as a tie-break."""
    scored = [index for index in free if _has_scorelines(survey, index)]
    sets = [index for index in scored if survey.frame.says(index, vocabulary.SET)]
    while sets and sets[-1] + 1 in scored and not survey.frame.says(sets[-1] + 1, _SCORELINES):
        sets.append(sets[-1] + 1)
    return tuple(sets) if sets[1:] else ()


def _verdicts(survey: Survey, division: Division, index: int) -> Iterator[Clue]:
    frame, column, labels = survey.frame, survey.sample.frame[index], division.labels
    whose = {labels[word] for word in frame.words[index] if word in labels}  # As in "blue won".
    said = {w for w in frame.words[index] if w not in labels and w.isalpha() and w[1:]} - _NEUTRAL
    if _has_scorelines(survey, index):
        is_headed = said <= _VERDICTS | _SCORELINES and bool(frame.words[index])
    elif division.is_decided:
        return
    else:
        is_headed = bool(said) and said <= _VERDICTS | vocabulary.RESULT
    if not is_headed and (not survey.is_guessing or _is_bookkeeping(survey, index)):
        return
    guess, telling = Guess.RESULT.unless(is_headed), [index] * is_headed
    may_be_labels = index in survey.numbers and numbers_in(column) <= {0, 1, 2}
    players = [*division.sides[0], *division.sides[1]]
    if not whose and not may_be_labels and survey.share_among(index, players) > 0.5:
        yield Clue(Verdict(index), guess, telling)
        return

    commonest = np.argsort(-np.bincount(column.codes), kind="stable")
    values = [column.values[code] for code in commonest if not is_missing(column.values[code])]
    is_winner = not whose and not said.isdisjoint(vocabulary.WINNERS - vocabulary.YES)
    if is_winner and "0" not in labels and _counts_from_nought(survey, index):
        tie = [value for value in values if value not in ("0", "1")][:1]
        for meant in ("0", "1", *tie), ("1", "0", *tie), ():
            yield Clue(Verdict(index, meant), Guess.DIRECTION, telling)
        return
    if (whose or division.is_ones_own) and {*values} in ({"0", "1", "2"}, {"0", "1", "3"}):
        # As league points are, or else for the first side, the second and a tie.
        for meant in (max(values), "0", "1"), ():
            yield Clue(Verdict(index, meant), guess | Guess.DIRECTION, telling, whose == {-1})
        return
    unclear = np.isnan(column.map(verdict_reader(column, labels), np.float64))[column.filled()]
    if is_headed or (unclear.mean() < 0.5 and values[1:]):
        is_named = not whose and any(vocabulary.phrase(v) in labels for v in values[:9] if v[1:])
        is_meant = division.is_ordered or is_named or whose
        yield Clue(Verdict(index), guess | Guess.DIRECTION.unless(is_meant), telling, whose == {-1})
        if not is_named:
            yield Clue(Verdict(index), guess | Guess.DIRECTION, telling, whose != {-1})
    if unclear.mean() > 0.2 and len({*column.codes}) > 1 and len(values) <= 2 + is_headed:
        for order in permutations(values[:2]):
            yield Clue(Verdict(index, (*order, *values[2:])), Guess.RESULT | Guess.DIRECTION)


def _counts_from_nought(survey: Survey, index: int) -> bool:
    """Under `winner`, 0 and 1 may be the first side and the second, or no and yes."""
    numbers = survey.numbers.get(index, np.zeros(0))
    if not {*numbers[~np.isnan(numbers)]} <= {-1, 0, 0.5, 1, 2}:
        return False
    return bool(np.sum(numbers == 0) > np.isin(numbers, [-1, 2]).sum())


def _pairs(survey: Survey, division: Division, numeric: Sequence[int]) -> Iterator[Clue]:
    """Two columns of numbers whose headings say that there is one for each side."""
    frame = survey.frame
    # By precedence: win counts, sets won, scores, places, other races, and mere guesses.
    found: dict[int, list[Clue]] = defaultdict(list)
    sets: dict[Marks, Side] = {}
    for columns, shared in paired(frame, division, numeric):
        ours, theirs = (survey.numbers[index] for index in columns)
        said, telling = {word for word in shared if len(word) > 1} - _NEUTRAL, columns[:1]
        if shared & vocabulary.SET and any(word.isdigit() for word in shared):
            sets[shared] = columns
        elif said and said <= vocabulary.WINS:
            ties = frame.matching(vocabulary.TIE)[:1]
            found[0].append(Clue(Counts((*columns, *ties)), telling=telling))
        elif said and said <= _SCORELINES | vocabulary.WINS:
            found[1 + said.isdisjoint(vocabulary.SETS)] += _either_way(survey, columns, telling)
        elif said and said <= vocabulary.PLACE and np.nanmax([ours, theirs]) <= 2:
            found[3].append(Clue(Scores(columns, lowest_wins=True), telling=telling))
        elif not said & _NO_RESULTS and is_race(ours, theirs):
            found[4] += _either_way(survey, columns, telling)
        elif not said & _NO_RESULTS:
            found[5] += _either_way(survey, columns, (), Guess.RESULT)
    if len(sets) > 1:
        columns = tuple(index for pair in sets.values() for index in pair)
        found[4].insert(0, Clue(Sets(columns), telling=columns[:1]))
    if found[1]:  # Whoever wins more sets may well have fewer points.
        found[2] = [Clue(clue.outcome, clue.guess | Guess.RESULT) for clue in found[2]]
    for rank in sorted(found):
        yield from found[rank]


def _either_way(
    survey: Survey, columns: Side, telling: Sequence[int], guess: Guess = Guess.NOTHING
) -> list[Clue]:
    if survey.flags.lowest_wins:
        return [Clue(Scores(columns, lowest_wins=True), guess, telling)]
    lowest = Clue(Scores(columns, lowest_wins=True), guess | Guess.DIRECTION, telling)
    return [Clue(Scores(columns), guess, telling), lowest]


def _unheaded_pairs(survey: Survey, division: Division, numeric: Sequence[int]) -> Iterator[Clue]:
    """Two columns of like numbers, taken in the order of the sides."""

    def unlikeness(pair: Side) -> tuple[bool, bool, float]:
        ours, theirs = (survey.numbers[index] for index in pair)
        is_headed = all(survey.frame.says(index, vocabulary.SCORE) for index in pair)
        return not is_headed, not is_race(ours, theirs), _distance(ours, theirs)

    for pair in sorted(combinations(numeric, 2), key=unlikeness)[:_MOST_GUESSES]:
        columns = pair if division.sides[0] < division.sides[1] else pair[::-1]
        for order in columns, columns[::-1]:
            yield Clue(Scores(order, survey.flags.lowest_wins), Guess.RESULT)


def _thresholds(survey: Survey, division: Division, numeric: Sequence[int]) -> Iterator[Clue]:
    """The first side's gain or loss, or its tricks beside its bid."""
    frame = survey.frame
    for index in numeric:
        numbers = survey.numbers[index]
        if (numbers < 0).any() and (numbers >= 0).any():
            is_own = division.has(vocabulary.DECLARERS, vocabulary.OPPONENTS) and 0 not in numbers
            is_sure = is_own and frame.phrases[index] in vocabulary.SCORE | vocabulary.RESULT
            for least in "01" if 0 in numbers else "0":
                yield Clue(Threshold(index, least), Guess.RESULT.unless(is_sure), [index] * is_sure)
        elif frame.says(index, vocabulary.SCORE):
            for bid in (i for i in survey.numbers if frame.says(i, vocabulary.BID)):
                yield Clue(Threshold(index, frame.refer(bid)), Guess.RESULT)


def _distance(ours: Floats, theirs: Floats) -> float:
    """How differently two columns of numbers are spread: 0 for alike, 1 for nothing in common."""
    a, b = (np.array([np.nanmin(own), np.nanmean(own), np.nanmax(own)]) for own in (ours, theirs))
    return float(np.abs(a - b).sum() / (np.abs(a).sum() + np.abs(b).sum() + 1e-9))


def _has_scorelines(survey: Survey, index: int) -> bool:
    cells = [cell for cell in survey.frame.below(index)[:30] if not is_missing(cell)]
    return 2 * sum(bool(scorelines(cell)) for cell in cells) > len(cells)


def _is_bookkeeping(survey: Survey, index: int) -> bool:
    return survey.frame.says(index, _NO_RESULTS) and not survey.frame.says(index, _SCORELINES)
