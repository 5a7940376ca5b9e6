"""Sides written best first: winners and losers, or a finishing order."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from rating.games.hypergraph import Mask
from rating.games.names import BETWEEN_NAMES, JOINERS, mark_joiners
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import is_missing, parse_number
from rating.readers.cells.sides import Seats, Splitter, given_joiners, read_sides
from rating.readers.cells.vocabulary import phrase, words
from rating.readers.header import Header
from rating.readers.layouts.partners import with_partners
from rating.readers.results import Layout, Results
from rating.readers.table import Column, Table

_LABELS = dict.fromkeys(vocabulary.WINNERS, 1) | dict.fromkeys(vocabulary.LOSERS, -1)


@dataclass(frozen=True)
class Ordered:
    sides: Sequence[Sequence[int]]
    tied: Sequence[int]

    @property
    def columns(self) -> list[int]:
        return [index for side in self.sides for index in side] + list(self.tied)

    def read(self, table: Table) -> Results:
        label = table.header.label
        if len(self.sides) == 2:
            lacking = ("winners", "losers")
            table.notes.append(
                f"winners in {label(self.sides[0])}, losers in {label(self.sides[1])}"
            )
        else:
            lacking = ("names in first place", "names after first place")
            table.notes.append(f"finishing orders in {label(side[0] for side in self.sides)}")
        seats = read_sides(table, self.sides)
        tied = _read_ties(table, table[self.tied[0]]) if self.tied else None
        return Results(np.arange(len(table)), seats, tied=tied, labels=_LABELS, lacking=lacking)


@dataclass(frozen=True)
class OrderInOneCell:
    """`Ana > Bo + Cleo > Dirk`, or a plain list such as `Ana, Bo, Cleo`."""

    column: int

    @property
    def columns(self) -> list[int]:
        return [self.column]

    def read(self, table: Table) -> Results:
        column = table[self.column]
        table.notes.append(f"finishing orders in {table.header.label(self.columns)}")
        places: dict[str, int] = {"": 0}
        cells, sides, codes = [], [], []
        for cell, text in enumerate(column.values):
            for side, names in enumerate(_places(text)):
                cells.append(cell)
                sides.append(side)
                codes.append(places.setdefault(names, len(places)))
        splitter = Splitter(table.roster, given_joiners(table, otherwise=JOINERS))
        named = splitter.split(Column(column.name, list(places), np.array(codes)))
        seats = Seats(np.array(cells)[named.games], np.array(sides)[named.games], named.players)
        lacking = ("names in first place", "names after first place")
        return Results(np.arange(len(table)), seats.take(column.codes), lacking=lacking)


def recognise(header: Header) -> Layout | None:
    options = header.options
    tied = (header.matching(vocabulary.TIE) + header.matching(vocabulary.RESULT))[:1]
    if len(options.places) == 1:
        return OrderInOneCell(header.one(options.places[0]))
    if options.places:
        return Ordered([header.find(name) for name in options.places], tied)
    winners = header.find(*options.winners) or _side(header, vocabulary.WINNERS)
    losers = header.find(*options.losers) or _side(header, vocabulary.LOSERS)
    if winners and losers:
        if shared := set(winners) & set(losers):
            raise header.doubt(shared, "are given for both sides", "Check --winners and --losers.")
        for side, given in (winners, options.winners), (losers, options.losers):
            if not given:
                check_one_kind(header, side, "--winners and --losers")
        sides = _with_merged_headings(header, winners, losers)
        is_given = options.winners and options.losers
        return Ordered(sides if is_given else with_partners(header, sides), tied)
    if options.winners or options.losers:
        return None
    if places := _place_columns(header):
        return Ordered(places, tied)
    orders = [i for i in header.matching(vocabulary.ORDER) if not _holds_numbers(header, i)]
    return OrderInOneCell(orders[0]) if orders else None


def check_one_kind(header: Header, side: Sequence[int], flags: str) -> None:
    """`winner_id` and `winner_name` are one player twice, not two players."""
    kinds = {vocabulary.FILLERS.intersection(words(header.names[index])) for index in side}
    if len(kinds) > 1:
        raise header.doubt(side, "may name the same players twice", f"Choose with {flags}.")


def _side(header: Header, names: Collection[str]) -> list[int]:
    """The columns such as `Winners`, `winning team` and `winner2_name`."""

    def is_side(name: str) -> bool:
        rest = [
            w for w in words(name) if w not in vocabulary.FILLERS and not w.isdigit() and len(w) > 1
        ]
        return len(rest) == 1 and rest[0] in names

    side = [index for index in header.free if is_side(header.names[index])]
    # Under "won" and "lost", numbers are a league table's counts.
    counts = [i for i in side if phrase(header.names[i]) in vocabulary.YES | vocabulary.NO]
    return [index for index in side if index not in counts or not _holds_numbers(header, index)]


def _with_merged_headings(header: Header, *sides: list[int]) -> Sequence[list[int]]:
    """A heading merged over several columns is saved in the first, and leaves the others blank."""

    def widened(index: int) -> list[int]:
        end = index + 1
        while end < len(header.names) and not header.names[end] and header.below(end):
            end += 1
        return list(range(index, end))

    if any(len(side) > 1 for side in sides) or len(widened(min(sides)[0])) == 1:
        return sides
    return [widened(side[0]) for side in sides]


def _place_columns(header: Header) -> list[list[int]]:
    places = defaultdict(list)
    for index in header.free:
        if place := _place(words(header.names[index])):
            places[place].append(index)
    if len(places) < 2 or sorted(places) != list(range(1, len(places) + 1)):
        return []
    # Beside a score or a winner, "first" and "second" only tell two sides apart.
    if len(places) == 2 and header.matching(vocabulary.WINNERS | vocabulary.RESULT):
        return []
    return [places[place] for place in sorted(places)]


def _place(parts: Sequence[str]) -> int | None:
    """The 2 of `second`, `2nd`, `2e place`, `rank 2` and `place 2 player 1`."""
    match [part for part in parts if part not in vocabulary.PLACE]:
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


def _holds_numbers(header: Header, index: int) -> bool:
    return not np.isnan([parse_number(cell) for cell in header.below(index)]).all()


def _read_ties(table: Table, column: Column) -> Mask:
    table.notes.append(f"ties in {shown(column.name)}")
    if phrase(column.name) in vocabulary.RESULT:
        return column.map(lambda text: phrase(text) in vocabulary.TIE, np.bool_)

    def meaning(text: str) -> float:
        if phrase(text) in vocabulary.YES | vocabulary.TIE | {"x"}:
            return 1
        return 0 if is_missing(text) or phrase(text) in vocabulary.NO else parse_number(text)

    ties = column.map(meaning, np.float64)
    table.reject(~np.isin(ties, [0, 1]), lambda row: f"{column.quoted(row)} is not yes or no")
    return np.isin(ties, 1)
