"""The columns that any layout may have besides the date: weight, margin, cluster and context."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

import numpy as np

from rating.errors import RatingError, option
from rating.games.hypergraph import Context, Floats, Indices, Mask
from rating.games.names import contract_key, name_key, tidy
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.frame import Frame
from rating.readers.cells.numbers import is_missing, parse_number, read_counts, read_numbers
from rating.readers.cells.verdicts import read_verdicts
from rating.readers.formats.grid import Column
from rating.readers.layouts.results import Results


@dataclass(frozen=True)
class Extras:
    """Column numbers. `categories` go with the `context` of the same name, as in an export."""

    weight: int | None
    margin: int | None
    cluster: int | None
    declarer: int | None
    context: Mapping[str, int]
    categories: Mapping[str, int]

    @classmethod
    def find(cls, frame: Frame, taken: Collection[int]) -> "Extras":
        def column(flagged: str | None, found: list[int]) -> int | None:
            if flagged:
                return frame.one(flagged)
            return next((index for index in found if index not in taken), None)

        def numeric(words: Collection[str]) -> list[int]:
            cells = {index: frame.below(index) for index in frame.matching(words)}
            return [
                i
                for i, own in cells.items()
                if not own or not np.isnan([*map(parse_number, own)]).all()
            ]

        flags = frame.flags
        context = _prefixed(frame, "context:")
        for name in flags.context_column + flags.wanted_context:
            if name not in context and (index := column(None, frame.headed(name))) is not None:
                context[name] = index
        contract = column(None, frame.matching(vocabulary.CONTRACT))
        if contract is not None and contract not in context.values():
            context.setdefault("contract", contract)
        declarers = frame.matching(vocabulary.MADE) + frame.matching(vocabulary.DECLARERS)
        return cls(
            weight=column(flags.weight_column, numeric(vocabulary.WEIGHT)),
            margin=column(flags.margin_column, numeric(vocabulary.MARGIN)),
            cluster=column(flags.cluster_column, frame.matching(vocabulary.CLUSTER)),
            declarer=column(None, declarers) if context else None,
            context=context,
            categories=_prefixed(frame, "category:"),
        )

    @property
    def columns(self) -> list[int]:
        single = [self.weight, self.margin, self.cluster, self.declarer]
        several = [*self.context.values(), *self.categories.values()]
        return [index for index in single if index is not None] + several

    def read_weights(self, draft: Draft, results: Results) -> Floats:
        weights = np.ones(len(results.rows)) if results.weights is None else results.weights
        if self.weight is None:
            return weights
        given = read_counts(draft, draft[self.weight], may_lack=lambda text: not text.strip())
        return weights * np.nan_to_num(given, nan=1)[results.rows]

    def read_margins(self, draft: Draft, results: Results) -> Floats | None:
        if self.margin is None:
            return results.margins
        margins: Floats = read_numbers(draft, draft[self.margin])[results.rows]
        # Beside two sides, a margin with a sign is the first side's lead.
        if results.signs is not None and (margins < 0).any():
            return margins * results.signs
        return margins

    def read_clusters(self, draft: Draft, results: Results) -> Indices | None:
        if self.cluster is None:
            return None
        _, codes = _labels(draft[self.cluster], _label_key)
        return codes[results.rows]

    def read_context(self, draft: Draft, results: Results) -> dict[str, Context]:
        """Each column as seen from the winners."""
        asked = draft.flags.context_column + draft.flags.wanted_context
        context = {}
        for name, index in self.context.items():
            if column := self._read_one(draft, results, name, index):
                context[name] = column
            elif name in asked:
                raise RatingError(
                    f"{draft.frame.grid.name}: the column {shown(draft[index].name)} does not say "
                    "which side it favours. Write numbers seen from the winners, or name the side "
                    'in it, or add a column "declarer" that names the side it belongs to.'
                )
            else:
                draft.notes.append("contracts not read, for want of a column made or declarer")
        for name in asked:
            side = results.labels.get(vocabulary.phrase(name))
            if name not in context and side and results.signs is not None:
                context[name] = _numeric(np.full(len(results.rows), float(side)))
            elif name not in context and name in draft.flags.context_column:
                raise RatingError(
                    f"{draft.frame.grid.name}: there is no column or side {shown(name)}. "
                    f"Check {option('context_column')}."
                )
        signs = 1.0 if results.signs is None else results.signs
        return {
            name: Context(c.categories, c.codes, c.values * signs) for name, c in context.items()
        }

    def _read_one(self, draft: Draft, results: Results, name: str, index: int) -> Context | None:
        """The column as seen from the side that the file puts first, if that can be told."""
        column = draft.at(index, results.rows)
        cells = [cell for cell in column.values[:1000] if not is_missing(cell)]
        is_contract = vocabulary.phrase(column.name) in vocabulary.CONTRACT
        if not is_contract:
            if 2 * sum(math.isnan(parse_number(cell)) for cell in cells) <= len(cells):
                values = np.nan_to_num(read_numbers(draft, column))
                if name not in self.categories:
                    return _numeric(values)
                return _exported(draft[self.categories[name]], results, values)
            sides = read_verdicts(draft, column, results.seats, results.labels)
            if 2 * np.isnan(sides).sum() < 2 * len(sides) - column.filled().sum():
                draft.reject_cells(column, _are_unclear(column, sides), "names neither side")
                return _numeric(np.nan_to_num(sides))

        if self.declarer is not None:
            declarer = draft.at(self.declarer, results.rows)
            sides = read_verdicts(draft, declarer, results.seats, results.labels)
            doubt = (
                f"{shown(declarer.name)} names neither side, so {shown(column.name)} was not read"
            )
            draft.warn(results.rows[_are_unclear(declarer, sides)], doubt)
        elif results.signs is None or (is_contract and "declarers" not in results.labels):
            return None
        else:
            sides = np.full(len(results.rows), results.labels["declarers"] if is_contract else 1.0)
        categories, codes = _labels(column, contract_key if is_contract else _label_key)
        return Context(categories, np.maximum(codes, 0), np.nan_to_num(sides) * (codes >= 0))


def _prefixed(frame: Frame, prefix: str) -> dict[str, int]:
    names = ((frame.headings[index], index) for index in frame.free)
    return {name[len(prefix) :]: index for name, index in names if name.lower().startswith(prefix)}


def _numeric(values: Floats) -> Context:
    return Context(("",), np.zeros(len(values), np.int32), values)


def _exported(column: Column, results: Results, values: Floats) -> Context:
    categories = column.keyed(lambda text: tidy(unescape_cell(text)))
    codes = categories.codes[results.rows].astype(np.int32)
    return Context(tuple(categories.values), codes, values)


def _label_key(text: str) -> str:
    return name_key(text).rstrip(".")


def _labels(column: Column, key_of: Callable[[str], str]) -> tuple[tuple[str, ...], Indices]:
    """The distinct labels, and each row's number among them or -1."""
    labels = column.keyed(lambda text: key_of(unescape_cell(text)))
    return tuple(labels.values[1:]), labels.codes.astype(np.int32) - 1


def _are_unclear(column: Column, sides: Floats) -> Mask:
    return np.asarray(np.isnan(sides) & ~column.map(is_missing, np.bool_))
