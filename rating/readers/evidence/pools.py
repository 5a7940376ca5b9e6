"""Which columns share one pool of names or ids."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, compress

import numpy as np

from rating.games.hypergraph import Floats
from rating.readers.cells import vocabulary
from rating.readers.evidence.survey import Survey, once

_NAMING = vocabulary.FILLERS | vocabulary.POSITION | vocabulary.PARTNER | vocabulary.SIDE_WORDS
_NAMING |= vocabulary.WINNERS | vocabulary.LOSERS
_NO_IDS = vocabulary.SCORE | vocabulary.SETS | vocabulary.SET | vocabulary.PLACE | vocabulary.RESULT
_NO_IDS |= vocabulary.MEASURE | vocabulary.GAME | vocabulary.VENUE | vocabulary.WINS - {"winner"}
_ROLES = [vocabulary.OFFICIAL, vocabulary.LOSERS, vocabulary.WINNERS, vocabulary.DECLARERS]
# By role and for any other column, how often it must name a player of its row to be a copy.
_SHARES_OF_A_COPY = [0, 0, 0, 0.4, 0.8]
_MOST_COLUMNS = 60


@dataclass(frozen=True)
class Pool:
    """`seats` hold different players of a game, and `copies` name some of those again.

    A pool `is_sure` if no other is as likely to be the players: a file may also pair up their ids,
    clubs or decks.
    """

    seats: tuple[int, ...]
    copies: tuple[int, ...]
    is_sure: bool


@once
def find_pools(survey: Survey) -> list[Pool]:
    """The likeliest first. A column that shares its names with no other is a pool by itself."""
    groups = [_sorted_out(survey, group) for group in _linked(survey)]
    merits = [_merit(survey, seats, copies) for seats, copies in groups]
    # Beside names, numbers are taken for ids only on the word of their headings.
    if any(merit[0] and merit[2] for merit in merits):
        kept = [any(merit[1:3]) for merit in merits]
        groups, merits = list(compress(groups, kept)), list(compress(merits, kept))
    best = max(merits, default=None)
    pools = [
        Pool(
            tuple(seats),
            tuple(copies),
            merit == best and merits.count(best) == 1 and any(merit[1:3]),
        )
        for (seats, copies), merit in zip(groups, merits, strict=True)
    ]
    return [pools[at] for at in sorted(range(len(pools)), key=merits.__getitem__, reverse=True)]


def is_headed_as_names(survey: Survey, index: int) -> bool:
    """`Player 2`, `red front` or `winner_id`, but not `player 2 deck` or a bare `x`."""
    words = survey.frame.words[index]
    is_known = all(word in _NAMING or word.isdigit() or len(word) == 1 for word in words)
    return is_known and (len(words) > 1 or survey.frame.says(index, _NAMING - {"id"}))


def hold_ids(survey: Survey, columns: Sequence[int]) -> bool:
    """A few numbers come again and again, but never twice in a row, and are no places."""
    for pool in find_pools(survey):
        seats = [survey.numbers[index] for index in pool.seats if index in survey.numbers]
        is_used = seats[1:] and not set(pool.seats).isdisjoint(columns)
        numbers = np.nan_to_num(np.concatenate(seats)) if is_used else np.zeros(1)
        if len(columns) < numbers.max() and len(np.unique(numbers)) <= 0.7 * len(numbers):
            return True
    return False


def is_race(ours: Floats, theirs: Floats) -> bool:
    """One of the two is nearly always the same number, as in a game to 10."""
    top = np.maximum(ours, theirs)[~np.isnan(ours + theirs) & (ours != theirs)]
    if len(top) < 5 or len(top) < 0.9 * np.count_nonzero(np.nan_to_num(ours + theirs)):
        return False
    values, counts = np.unique(top, return_counts=True)
    usual = values[counts.argmax()]
    return bool(counts.max() >= 0.7 * len(top) and np.mean(top < usual) < 0.1 and usual > 1)


def _linked(survey: Survey) -> list[list[int]]:
    frame = survey.frame
    ids = [index for index in survey.numbers if _may_be_ids(survey, index)]
    headed = [i for i in survey.free if i not in survey.numbers and is_headed_as_names(survey, i)]
    columns = sorted({*survey.texts, *headed, *ids}, key=lambda i: (i in ids, i))[:_MOST_COLUMNS]
    names = {index: frozenset().union(*survey.names(index)) for index in columns}
    shapes = {index: _shape(frame.words[index]) for index in columns}

    def share_a_pool(one: int, other: int) -> bool:
        if shapes[one] == shapes[other] and frame.words[one] and frame.words[other]:
            alike = [i for i in columns if shapes[i] == shapes[one]]
            numeric = sum(index in ids for index in alike)
            if (one in ids) == (other in ids) or min(numeric, len(alike) - numeric) < 2:
                return one not in ids or is_headed_as_names(survey, one) or are_ids(one, other)
        if _face_each_other(survey, one, other) or _face_each_other(survey, other, one):
            return (one in ids) == (other in ids)
        common = len(names[one] & names[other])
        sizes = sorted([len(names[one]), len(names[other])])
        if not common or common < 0.15 * sizes[one in ids]:
            return False
        if one in ids and other in ids:
            is_headed = [is_headed_as_names(survey, index) for index in (one, other)]
            return is_headed[0] == is_headed[1] and are_ids(one, other)
        return one not in ids and other not in ids

    def are_ids(one: int, other: int) -> bool:
        if other not in ids:
            return False
        ours, theirs = survey.numbers[one], survey.numbers[other]
        return bool(np.mean(ours == theirs) < 0.02) and not is_race(ours, theirs)

    groups = {index: [index] for index in columns}
    for one, other in combinations(columns, 2):
        if groups[one] is not groups[other] and share_a_pool(one, other):
            joined = sorted(groups[one] + groups[other])
            groups.update(dict.fromkeys(joined, joined))
    return [group for index, group in sorted(groups.items()) if index == group[0]]


def _face_each_other(survey: Survey, one: int, other: int) -> bool:
    frame = survey.frame
    are_headed = is_headed_as_names(survey, one) and is_headed_as_names(survey, other)
    return (
        are_headed
        and frame.says(one, vocabulary.PLAYER)
        and frame.says(other, vocabulary.OPPONENTS)
    )


def _may_be_ids(survey: Survey, index: int) -> bool:
    numbers = np.nan_to_num(survey.numbers[index])
    is_whole = bool((numbers >= 0).all() and (numbers == numbers.round()).all())
    if not is_whole or survey.frame.says(index, _NO_IDS):
        return False
    return is_headed_as_names(survey, index) or not survey.is_counter(index)


def _shape(words: Sequence[str]) -> frozenset[str]:
    """What the headings of one pool have in common: `home_id` is like `away_id`."""
    families = [a | b for a, b in vocabulary.RIVALS[1:]] + [vocabulary.WINNERS | vocabulary.LOSERS]
    families[-2] |= vocabulary.PARTNER
    found = {str(n) for n, family in enumerate(families) if family.intersection(words)}
    marks = vocabulary.POSITION.union(*families)
    rest = {word for word in words if len(word) > 1 and not word.isdigit() and word not in marks}
    if not found and len(rest) < len(words):
        found = {"marked"}
    return frozenset(found | rest)


def _sorted_out(survey: Survey, group: list[int]) -> tuple[list[int], list[int]]:
    """The seats and the copies. Headings such as `winner` decide between columns that are alike."""
    frame, seats, copies = survey.frame, list(group), []

    def role(index: int) -> int:
        return next((n for n, words in enumerate(_ROLES) if frame.says(index, words)), len(_ROLES))

    def is_role(index: int) -> bool:
        return frame.says(index, vocabulary.DECLARERS | vocabulary.PARTNER)

    for index in sorted(group, key=lambda index: (role(index), not is_role(index), -index)):
        others = [other for other in seats if other != index]
        plain = [other for other in others if role(other) > 2]
        is_list = len(plain) == 1 and max(map(len, survey.names(*plain)), default=0) > 1
        # Whoever plays singles may be written in both of a side's columns.
        has_fellows = any(_shape(frame.words[i]) == _shape(frame.words[index]) for i in plain)
        if role(index) == 0 and others:
            seats.remove(index)
        elif has_fellows and is_headed_as_names(survey, index) and not is_role(index):
            continue
        elif (len(plain) > 1 or (is_list and role(index) < len(_ROLES))) and (
            survey.share_among(index, others) >= _SHARES_OF_A_COPY[role(index)]
        ):
            seats.remove(index)
            copies.append(index)
    return seats, sorted(copies)


def _merit(survey: Survey, seats: Sequence[int], copies: Sequence[int]) -> tuple[int, ...]:
    frame = survey.frame
    headed = [index for index in seats if is_headed_as_names(survey, index)]
    is_text = any(index not in survey.numbers for index in seats)
    is_headed = 2 * len(headed) > len(seats) or all("id" in frame.words[i] for i in seats)
    is_won = any(frame.says(index, vocabulary.WINNERS) for index in copies)
    people = any(frame.says(index, vocabulary.PLAYER) for index in headed)
    clubs = any(frame.says(index, vocabulary.TEAM) for index in headed)
    return len(seats) > 1, is_headed or is_won, is_text, is_headed, people or not clubs, people
