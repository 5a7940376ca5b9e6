"""Two sides in a fixed order, with two scores, two win counts, or a column that says who won."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Floats
from rating.games.names import name_key
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.numbers import read_counts, read_required
from rating.readers.cells.sides import read_sides
from rating.readers.cells.verdicts import numbers_in, read_verdicts
from rating.readers.cells.vocabulary import phrase, words
from rating.readers.header import Header
from rating.readers.layouts.ordered import check_one_kind
from rating.readers.layouts.partners import with_partners
from rating.readers.results import Layout, Results
from rating.readers.table import Table

Kind = Literal["scores", "win counts", "result"]

_RESULT_HEADINGS = [vocabulary.WINNERS, vocabulary.MADE, vocabulary.RESULT, {"score"}]


@dataclass(frozen=True)
class Versus:
    sides: Sequence[Sequence[int]]
    kind: Kind
    outcome: Sequence[int]

    @property
    def columns(self) -> list[int]:
        return [*self.sides[0], *self.sides[1], *self.outcome]

    def read(self, table: Table) -> Results:
        first, second, outcome = map(table.header.label, (*self.sides, self.outcome))
        table.notes.append(f"{first} against {second}, {self.kind} in {outcome}")
        results = Results(
            rows=np.arange(len(table)),
            seats=read_sides(table, self.sides),
            labels=_labels(table.header, self.sides),
            lacking=(f"names under {first}", f"names under {second}"),
        )
        if self.kind == "win counts":
            return self._counted(table, results)
        if self.kind == "scores":
            ours, theirs = (read_required(table, table[index]) for index in self.outcome)
            leads = ours - theirs
            results = replace(results, margins=np.abs(leads))
        else:
            leads = self._verdicts(table, results)
        return replace(results, signs=np.where(leads < 0, -1.0, 1.0), tied=leads == 0)

    def _counted(self, table: Table, results: Results) -> Results:
        """Up to three games a row: the first side's wins, the second's, and the ties."""
        counts = np.column_stack(
            [read_counts(table, table[index], may_lack=lambda _: False) for index in self.outcome]
        )
        rows, kinds = np.nonzero(counts > 0)
        return replace(
            results,
            rows=rows,
            seats=results.seats.take(rows),
            signs=np.where(kinds == 1, -1.0, 1.0),
            tied=kinds == 2,
            weights=counts[rows, kinds],
        )

    def _verdicts(self, table: Table, results: Results) -> Floats:
        column = table[self.outcome[0]]
        verdicts = read_verdicts(table, column, results)
        is_winner = phrase(column.name) in vocabulary.WINNERS - vocabulary.YES
        if is_winner and not table.options.result_column and numbers_in(column) in ({0}, {0, 1}):
            raise RatingError(
                f"{table.grid.name}: under {shown(column.name)}, 1 could mean either side. Give "
                "--result-column if it means the first, and swap --side-a and --side-b if not."
            )
        table.reject(
            np.isnan(verdicts), lambda row: f"{column.quoted(row)} names neither side, nor a tie"
        )
        return verdicts


def recognise(header: Header) -> Layout | None:
    outcome = _outcome(header)
    if outcome is None:
        return None
    options = header.options
    if options.side_a:
        sides = [header.find(*options.side_a), header.find(*options.side_b)]
        return Versus(sides, outcome[0], _in_order_of(header, sides, *outcome))
    pairs = _pairs(header, ()) or _players_and_opponents(header, outcome[1][0])
    if not pairs:
        sides = _sides_that_win(header, outcome[1][0]) if outcome[0] == "result" else []
        return Versus(sides, *outcome) if len(sides) == 2 else None
    flags = "--side-a and --side-b"
    columns = [index for pair in pairs for side in pair for index in side]
    third = [index for index in header.free if _marker(header.names[index], ()) in ("3", "c")]
    if pairs[1:] or third:
        raise header.doubt(columns + third, "make more than two sides", f"Choose with {flags}.")
    for side in pairs[0]:
        check_one_kind(header, side, flags)
    return Versus(with_partners(header, pairs[0]), *outcome)


def _players_and_opponents(header: Header, result: int) -> list[list[list[int]]]:
    """Beside a column `made`, plain `players` are those who declared."""

    def headed(names: Collection[str]) -> list[int]:
        return [i for i in header.free if header.phrases[i].rstrip(" 0123456789") in names]

    declarers = headed(vocabulary.DECLARERS) or headed(vocabulary.PLAYER - {"id"})
    pair = [declarers, headed(vocabulary.OPPONENTS)]
    return [pair] if all(pair) and header.phrases[result] in vocabulary.MADE else []


def _sides_that_win(header: Header, result: int) -> list[list[int]]:
    """Whatever their headings, the sides are the columns that the winner is copied from."""
    sides = set()
    for row in header.sample:
        keys = {index: name_key(cell) for index, cell in enumerate(row)}
        winner = keys.pop(result, "")
        same = {index for index in header.free if keys.get(index) == winner}
        if winner and phrase(winner) not in vocabulary.TIE:
            if len(same) != 1:
                return []
            sides |= same
    return [[index] for index in sorted(sides)]


def _outcome(header: Header) -> tuple[Kind, list[int]] | None:
    options = header.options
    given = [header.one(name) for name in options.outcome_columns]
    if given:
        counted: Kind = "win counts" if options.count_columns else "result"
        return "scores" if options.score_columns else counted, given
    for names in _RESULT_HEADINGS[:2]:
        if found := header.matching(names):
            return "result", found[:1]
    scores, wins = (
        [[*a, *b] for a, b in _pairs(header, kind) if len(a) == len(b) == 1]
        for kind in (vocabulary.SCORE, vocabulary.WINS)
    )
    if wins:
        return "win counts", wins[0] + header.matching(vocabulary.TIE)[:1]
    if scores:
        return "scores", scores[0]
    for names in _RESULT_HEADINGS[2:]:
        if found := header.matching(names):
            return "result", found[:1]
    return None


def _in_order_of(
    header: Header, sides: Sequence[Sequence[int]], kind: Kind, outcome: list[int]
) -> list[int]:
    """With `--side-a away`, scores that were recognised as home and away must swap."""
    if kind == "result" or header.options.outcome_columns:
        return outcome
    second = _marker(
        header.names[outcome[1]], vocabulary.SCORE if kind == "scores" else vocabulary.WINS
    )
    if second == _marker(header.names[sides[0][0]], ()):
        return [outcome[1], outcome[0], *outcome[2:]]
    return outcome


def _pairs(header: Header, kind: Collection[str]) -> list[list[list[int]]]:
    """The columns of either side, for each way of telling sides apart that the header uses."""
    markers = {index: _marker(header.names[index], kind) for index in header.free}
    pairs = (
        [[index for index, marker in markers.items() if marker in names] for names in rivals]
        for rivals in vocabulary.RIVALS
    )
    return [pair for pair in pairs if all(pair)]


def _marker(name: str, kind: Collection[str]) -> str | None:
    """The `a` of `team A`, `A2` and `player 2 team A`; or of `score A` if `kind` has `score`."""
    parts = words(name)
    if kind and not any(part in kind for part in parts):
        return None
    rest = [part for part in parts if part not in vocabulary.FILLERS and part not in kind]
    if len(rest) == 2 and not kind:
        after_team = [b for a, b in pairwise(parts) if a in vocabulary.TEAM and b in rest]
        marker = next((part for part in rest if not part.isdigit()), (after_team or rest)[0])
        return marker if any(part.isdigit() for part in rest) else None
    return rest[0] if len(rest) == 1 else None


def _labels(header: Header, sides: Sequence[Sequence[int]]) -> Mapping[str, int]:
    """What a cell or a flag may call either side: its heading, its marker, or their like."""
    labels = {"a": 1, "b": -1, "first": 1, "second": -1}
    for sign, side in zip((1, -1), sides, strict=True):
        name = header.names[side[0]]
        marker = _marker(name, ()) or phrase(name)
        alike = [names for rivals in vocabulary.RIVALS for names in rivals if marker in names]
        for word in alike[0] if alike else [marker]:
            labels |= {word: sign} | {f"{team} {word}": sign for team in vocabulary.TEAM}
        labels[phrase(name)] = sign
    if not vocabulary.OPPONENTS.isdisjoint(labels):
        labels.setdefault("declarers", -labels[min(vocabulary.OPPONENTS.intersection(labels))])
    if "home" in labels:
        labels |= {"h": labels["home"], "a": -labels["home"]}
    return labels
