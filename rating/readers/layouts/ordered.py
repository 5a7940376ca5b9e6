"""Sides written best first: winners and losers, or a finishing order."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rating.errors import option
from rating.games.hypergraph import Mask
from rating.games.names import BETWEEN_NAMES, JOINERS, mark_joiners
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame
from rating.readers.cells.joiners import given_joiners
from rating.readers.cells.numbers import is_missing, parse_number
from rating.readers.cells.sides import Seats, Splitter, read_sides
from rating.readers.cells.vocabulary import phrase
from rating.readers.evidence.divisions import Side, divisions, with_partners
from rating.readers.evidence.pools import find_pools, is_headed_as_names
from rating.readers.evidence.survey import Survey
from rating.readers.formats.grid import Column
from rating.readers.layouts.proposal import Columns, Guess, Proposal
from rating.readers.layouts.results import Results

FLAGS = {"winners", "losers", "places"}

_LABELS = dict.fromkeys(vocabulary.WINNERS, 1) | dict.fromkeys(vocabulary.LOSERS, -1)
_COLOURS = vocabulary.SIDE_WORDS - vocabulary.POSITION - {"a", "b"}
_IN_AN_ORDER = "names in first place", "names after first place"


@dataclass(frozen=True)
class Ordered:
    sides: Sequence[Side]

    @property
    def flags(self) -> dict[str, Any]:
        if len(self.sides) == 2:
            return {"winners": Columns(self.sides[0]), "losers": Columns(self.sides[1])}
        return {"places": Columns(index for side in self.sides for index in side)}

    def read(self, draft: Draft) -> Results:
        label, lacking = draft.frame.label, _IN_AN_ORDER
        if len(self.sides) == 2:
            lacking = ("winners", "losers")
            draft.notes.append(
                f"winners in {label(self.sides[0])}, losers in {label(self.sides[1])}"
            )
        else:
            draft.notes.append(f"finishing orders in {label(side[0] for side in self.sides)}")
        seats = read_sides(draft, self.sides)
        ties = (draft.frame.matching(vocabulary.TIE) + draft.frame.matching(vocabulary.RESULT))[:1]
        tied = _read_ties(draft, draft[ties[0]]) if ties else None
        return Results(
            np.arange(len(draft)), seats, tied=tied, labels=_LABELS, lacking=lacking, also_read=ties
        )


@dataclass(frozen=True)
class OrderInOneCell:
    """`Ana > Bo + Cleo > Dirk`, or a plain list such as `Ana, Bo, Cleo`."""

    column: int

    @property
    def flags(self) -> dict[str, Any]:
        return {"places": Columns([self.column])}

    def read(self, draft: Draft) -> Results:
        column = draft[self.column]
        draft.notes.append(f"finishing orders in {shown(column.name)}")
        places: dict[str, int] = {"": 0}
        cells, sides, codes = [], [], []
        for cell, text in enumerate(column.values):
            for side, names in enumerate(_places(text)):
                cells.append(cell)
                sides.append(side)
                codes.append(places.setdefault(names.strip(), len(places)))
        splitter = Splitter(draft.roster, given_joiners(draft, otherwise=JOINERS))
        named = splitter.split(Column(column.name, list(places), np.array(codes)))
        seats = Seats(np.array(cells)[named.games], np.array(sides)[named.games], named.players)
        return Results(np.arange(len(draft)), seats.take(column.codes), lacking=_IN_AN_ORDER)


def propose(survey: Survey) -> Iterator[Proposal]:
    frame, flags = survey.frame, survey.flags
    if len(flags.places) == 1:
        yield Proposal(survey, OrderInOneCell(frame.one(flags.places[0])))
    elif flags.places:
        yield Proposal(survey, Ordered([frame.find(name) for name in flags.places]))
    elif headed := list(_winners_and_losers(survey)):
        yield from headed
    elif not flags.layout:
        yield from _orders(survey)


def _winners_and_losers(survey: Survey) -> Iterator[Proposal]:
    """Of `winner_id` and `winner_name`, the names are taken and the ids are a second choice."""
    frame, flags = survey.frame, survey.flags
    given = frame.find(*flags.winners), frame.find(*flags.losers)
    if shared := set(given[0]) & set(given[1]):
        remedy = f"Check {option('winners')} and {option('losers')}."
        raise frame.doubt(shared, "are given for both sides", remedy)
    found = _side(survey, vocabulary.WINNERS, "w"), _side(survey, vocabulary.LOSERS, "l")
    kinds = sorted(found[0] | found[1], key=lambda kind: (kind[0], "id" in kind, "team" in kind))
    if len(found[0]) == len(found[1]) == 1:
        pairs = [(*found[0].values(), *found[1].values())]
    else:
        pairs = [(found[0].get(kind, ()), found[1].get(kind, ())) for kind in kinds]
    choices = [(given[0] or won, given[1] or lost) for won, lost in [*pairs, ((), ())]]
    for rank, sides in enumerate(dict.fromkeys(filter(all, choices))):
        if not all(given):
            partners = [i for i in survey.texts if frame.says(i, vocabulary.PARTNER)]
            sides = with_partners(frame, _with_merged_headings(frame, sides), partners)
        telling = [side[0] for side in sides]
        yield Proposal(survey, Ordered(sides), Guess.SIDES.unless(rank == 0), telling)


def _side(survey: Survey, names: Collection[str], letter: str) -> dict[tuple[object, ...], Side]:
    """Columns such as `Winners`, `winning team`, `w1` and `winner2_name`, by what they hold."""
    frame = survey.frame
    kinds: dict[tuple[object, ...], Side] = defaultdict(tuple)
    for index in survey.free:
        words, is_numeric = frame.words[index], index in survey.numbers
        is_short = words[:1] == (letter,) and not is_numeric and len(words) == 2
        if (is_short or frame.says(index, names)) and is_headed_as_names(survey, index):
            # Numbers under "won" are a league table's counts, and "red won" is a result.
            is_result = is_numeric or index not in survey.texts
            is_count = is_result and frame.says(index, vocabulary.YES | vocabulary.NO)
            is_other = frame.says(index, vocabulary.PARTNER) or frame.says(index, _COLOURS)
            if not is_count and not is_other:
                kind = tuple(sorted(vocabulary.FILLERS.intersection(words) - {"player"}))
                kinds[kind] += (index,)
    return {(all(i in survey.numbers for i in side), *kind): side for kind, side in kinds.items()}


def _with_merged_headings(frame: Frame, sides: Sequence[Side]) -> Sequence[Side]:
    """A heading merged over several columns is saved in the first, and leaves the others blank."""

    def widened(index: int) -> Side:
        end = index + 1
        while end < len(frame.headings) and not frame.headings[end] and frame.below(end):
            end += 1
        return tuple(range(index, end))

    if any(len(side) > 1 for side in sides) or len(widened(min(sides)[0])) == 1:
        return sides
    return [widened(side[0]) for side in sides]


def _orders(survey: Survey) -> Iterator[Proposal]:
    frame = survey.frame
    places: dict[int, Side] = defaultdict(tuple)
    for index in survey.free:
        if place := _place(frame.words[index]):
            places[place] += (index,)
    if 2 in places and 1 not in places and (winners := frame.matching(vocabulary.WINNERS)):
        places[1] = tuple(winners)
    if len(places) > 1 and sorted(places) == list(range(1, len(places) + 1)):
        sides = [places[place] for place in sorted(places)]
        # Beside a winner, "first" and "second" only tell two sides apart. Numbers are the places
        # of those named elsewhere.
        results = {*frame.matching(vocabulary.WINNERS | vocabulary.RESULT)} - {*sides[0]}
        is_turn = len(places) == 2 and results
        if not is_turn and not (sides[0][0] in survey.numbers and len(survey.texts) >= len(sides)):
            yield Proposal(survey, Ordered(sides), telling=[sides[0][0]])
            return
    for index in [i for i in frame.matching(vocabulary.ORDER) if i in survey.texts][:1]:
        yield Proposal(survey, OrderInOneCell(index), telling=[index])
    # With no result beside them, the names may stand in the order of the finish.
    guess = Guess.DIRECTION | Guess.RESULT | Guess.SIDES
    for pool in find_pools(survey)[:1]:
        if pool.copies or pool.seats[0] in survey.numbers:
            continue
        for division in divisions(survey, pool.seats)[:2]:
            if not vocabulary.SIDE_WORDS & division.marks[0] - {"a"}:
                yield Proposal(survey, Ordered(division.sides), guess)
                yield Proposal(survey, Ordered(division.sides[::-1]), guess)
        if len(pool.seats) > 2:
            yield Proposal(survey, Ordered([(index,) for index in pool.seats]), guess)
        elif len(pool.seats) == 1:
            yield Proposal(survey, OrderInOneCell(pool.seats[0]), guess)


def _place(parts: Sequence[str]) -> int | None:
    """The 2 of `second`, `2nd`, `2e place`, `rank 2` and `place 2 player 1`."""
    match [part for part in parts if part not in vocabulary.PLACE]:
        case ["runner", "up"]:
            return 2
        case [word] if word in vocabulary.ORDINALS:
            return vocabulary.ORDINALS[word]
        case [number, ending] if ending in vocabulary.ORDINAL_ENDINGS:
            pass
        case [number] | [number, "player", _] if parts[0] in vocabulary.PLACE:
            pass
        case _:
            return None
    return int(number) if number.isdecimal() and len(number) < 6 else None


def _places(text: str) -> list[str]:
    parts = mark_joiners(text.replace(BETWEEN_NAMES, "\n"), ">").split(BETWEEN_NAMES)
    if len(parts) == 1:
        return mark_joiners(text, ",;\n").split(BETWEEN_NAMES)
    return parts


def _read_ties(draft: Draft, column: Column) -> Mask:
    draft.notes.append(f"ties in {shown(column.name)}")
    if phrase(column.name) in vocabulary.RESULT:
        return column.map(lambda text: phrase(text) in vocabulary.TIE, np.bool_)

    def meaning(text: str) -> float:
        if phrase(text) in vocabulary.YES | vocabulary.TIE | {"x", "y", "j"}:
            return 1
        return (
            0 if is_missing(text) or phrase(text) in vocabulary.NO | {"n"} else parse_number(text)
        )

    ties = column.map(meaning, np.float64)
    draft.reject_cells(column, ~np.isin(ties, [0, 1]), "is not yes or no")
    return np.isin(ties, 1)
