"""The columns that any layout may have: date, weight, margin, cluster and context."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

import numpy as np

from rating.errors import RatingError
from rating.games.hypergraph import Context, Floats, Indices
from rating.games.names import contract_key, name_key, tidy
from rating.games.spreadsheet import unescape_cell
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.dates import parse_date
from rating.readers.cells.numbers import is_missing, parse_number, read_counts, read_numbers
from rating.readers.cells.verdicts import read_verdicts
from rating.readers.header import Header
from rating.readers.results import Results
from rating.readers.table import Column, Table


@dataclass(frozen=True)
class Extras:
    """Column numbers. `categories` go with the `context` of the same name, as in an export."""

    date: int | None
    weight: int | None
    margin: int | None
    cluster: int | None
    declarer: int | None
    context: Mapping[str, int]
    categories: Mapping[str, int]

    @classmethod
    def find(cls, header: Header, taken: Collection[int]) -> "Extras":
        def column(flagged: str | None, found: list[int]) -> int | None:
            if flagged:
                return header.one(flagged)
            return next((index for index in found if index not in taken), None)

        options = header.options
        context = _prefixed(header, "context:")
        for name in options.context_column + options.wanted_context:
            if name not in context and (index := column(None, header.find(name))) is not None:
                context[name] = index
        contract = column(None, header.matching(vocabulary.CONTRACT))
        if contract is not None and contract not in context.values():
            context.setdefault("contract", contract)
        declarers = header.matching(vocabulary.MADE) + header.matching(vocabulary.DECLARERS)
        return cls(
            date=column(options.date_column, _date_columns(header)),
            weight=column(options.weight_column, header.matching(vocabulary.WEIGHT)),
            margin=column(options.margin_column, header.matching(vocabulary.MARGIN)),
            cluster=column(options.cluster_column, header.matching(vocabulary.CLUSTER)),
            declarer=column(None, declarers) if context else None,
            context=context,
            categories=_prefixed(header, "category:"),
        )

    @property
    def columns(self) -> list[int]:
        single = [self.date, self.weight, self.margin, self.cluster, self.declarer]
        several = [*self.context.values(), *self.categories.values()]
        return [index for index in single if index is not None] + several

    def read_weights(self, table: Table, results: Results) -> Floats:
        weights = np.ones(len(results.rows)) if results.weights is None else results.weights
        if self.weight is None:
            return weights
        given = read_counts(table, table[self.weight], may_lack=lambda text: not text.strip())
        return weights * np.nan_to_num(given, nan=1)[results.rows]

    def read_margins(self, table: Table, results: Results) -> Floats | None:
        if self.margin is None:
            return results.margins
        margins: Floats = read_numbers(table, table[self.margin])[results.rows]
        # Beside two sides, a margin with a sign is the first side's lead.
        if results.signs is not None and (margins < 0).any():
            return margins * results.signs
        return margins

    def read_clusters(self, table: Table, results: Results) -> Indices | None:
        if self.cluster is None:
            return None
        _, codes = _labels(table[self.cluster], _label_key)
        return codes[results.rows]

    def read_context(self, table: Table, results: Results) -> dict[str, Context]:
        """Each column as seen from the winners."""
        asked = table.options.context_column + table.options.wanted_context
        context = {}
        for name, index in self.context.items():
            if column := self._read_one(table, results, name, table[index]):
                context[name] = column
            elif name in asked:
                raise RatingError(
                    f"{table.grid.name}: the column {shown(table[index].name)} does not say which "
                    "side it favours. Write numbers seen from the winners, or name the side in it, "
                    'or add a column "declarer" that names the side it belongs to.'
                )
            else:
                table.notes.append("contracts not read, for want of a column made or declarer")
        for name in asked:
            side = results.labels.get(vocabulary.phrase(name))
            if name not in context and side and results.signs is not None:
                context[name] = _numeric(np.full(len(results.rows), float(side)))
            elif name not in context and name in table.options.context_column:
                raise RatingError(
                    f"{table.grid.name}: there is no column or side {shown(name)}. "
                    "Check --context-column."
                )
        signs = 1.0 if results.signs is None else results.signs
        return {
            name: Context(c.categories, c.codes, c.values * signs) for name, c in context.items()
        }

    def _read_one(
        self, table: Table, results: Results, name: str, column: Column
    ) -> Context | None:
        """The column as seen from the side that the file puts first, if that can be told."""
        cells = [cell for cell in column.values[:1000] if not is_missing(cell)]
        is_contract = vocabulary.phrase(column.name) in vocabulary.CONTRACT
        if not is_contract:
            if 2 * sum(math.isnan(parse_number(cell)) for cell in cells) <= len(cells):
                values = np.nan_to_num(read_numbers(table, column))[results.rows]
                if name not in self.categories:
                    return _numeric(values)
                return _exported(table[self.categories[name]], results, values)
            sides = read_verdicts(table, column, results)
            if 2 * np.isnan(sides).sum() < 2 * len(sides) - column.filled()[results.rows].sum():
                return _numeric(_checked(table, column, results, sides))

        if self.declarer is not None:
            declarer = table[self.declarer]
            sides = _checked(table, declarer, results, read_verdicts(table, declarer, results))
        elif results.signs is None or (is_contract and "declarers" not in results.labels):
            return None
        else:
            sides = np.full(len(results.rows), results.labels["declarers"] if is_contract else 1.0)
        categories, codes = _labels(column, contract_key if is_contract else _label_key)
        codes = codes[results.rows]
        return Context(categories, np.maximum(codes, 0), sides * (codes >= 0))


def _date_columns(header: Header) -> list[int]:
    """Those called date, then those such as `day` or `match date` that are seen to hold dates."""
    likely = [
        index
        for index in header.free
        if vocabulary.phrase(header.names[index]) in vocabulary.DAY
        or vocabulary.DATE.intersection(vocabulary.words(header.names[index]))
    ]
    dated = [i for i in likely if any(map(parse_date, header.below(i)))]
    return header.matching(vocabulary.DATE) + dated


def _prefixed(header: Header, prefix: str) -> dict[str, int]:
    names = ((header.names[index], index) for index in header.free)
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


def _checked(table: Table, column: Column, results: Results, sides: Floats) -> Floats:
    unclear = np.isnan(sides) & ~column.map(is_missing, np.bool_)[results.rows]
    table.reject(results.rows[unclear], lambda row: f"{column.quoted(row)} names neither side")
    return np.nan_to_num(sides)
