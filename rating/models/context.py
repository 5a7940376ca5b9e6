"""Context terms: a fitted effect for each category of a column, or one for a numeric column."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rating.errors import RatingError
from rating.games.hypergraph import Hypergraph
from rating.games.wording import listed


@dataclass(frozen=True)
class Term:
    """One effect. It is fitted per `scale`, the size of a typical value, so units do not matter."""

    column: str
    category: str
    scale: float
    games: float

    def __str__(self) -> str:
        return f"{self.column}={self.category}" if self.category else self.column


def column_names(context: str | Sequence[str] | None) -> tuple[str, ...]:
    """Each once. A lone name need not be in a list."""
    return tuple(dict.fromkeys([context] if isinstance(context, str) else context or ()))


def find_terms(games: Hypergraph, columns: Sequence[str]) -> tuple[Term, ...]:
    terms = []
    for name in columns:
        if name not in games.context:
            known = (
                f"They have {listed(list(games.context))}" if games.context else "They have none"
            )
            raise RatingError(f"The games have no context called {name!r}. {known}.")
        column = games.context[name]
        counts = np.bincount(column.codes, games.weights * (column.values != 0))
        squares = np.bincount(column.codes, games.weights * column.values**2)
        if not squares.any():
            raise RatingError(f"Context {name!r} is empty or 0 in every game. Leave it out.")
        for code in sorted(np.flatnonzero(squares), key=lambda code: column.categories[code]):
            scale = float(np.sqrt(squares[code] / counts[code]))
            terms.append(Term(name, column.categories[code], scale, float(counts[code])))
    return tuple(terms)


def term_matrix(games: Hypergraph, terms: Sequence[Term]) -> sparse.csr_array:
    """A row a game and a column a term. A category without a term has no effect."""
    numbers = {(term.column, term.category): number for number, term in enumerate(terms)}
    names = [name for name in dict.fromkeys(term.column for term in terms) if name in games.context]
    columns = np.empty((len(games), len(names)), np.int32)
    values = np.empty(columns.shape)
    for place, name in enumerate(names):
        column = games.context[name]
        known = [numbers.get((name, category), -1) for category in column.categories]
        columns[:, place] = np.array(known)[column.codes]
        values[:, place] = column.values
    values *= np.array([1 / term.scale for term in terms] + [0])[columns]
    starts = np.arange(len(games) + 1, dtype=np.int32) * len(names)
    entries = values.ravel(), columns.clip(min=0).ravel(), starts
    matrix = sparse.csr_array(entries, shape=(len(games), len(terms)))
    matrix.eliminate_zeros()
    return matrix
