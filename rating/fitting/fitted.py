"""A fitted model, and the questions it answers."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from statistics import NormalDist
from types import MappingProxyType
from typing import TYPE_CHECKING

import numpy as np

from rating.errors import RatingError, option
from rating.fitting.answers import Difference, Drift, Effect, History, Player, Score, Split, Trend
from rating.fitting.estimates import Estimates
from rating.fitting.lookup import NameIndex
from rating.fitting.options import FitOptions
from rating.fitting.ranking import ranked_groups, ranked_players
from rating.fitting.scoring import score
from rating.games.hypergraph import Floats, Game, Hypergraph
from rating.games.names import contract_key, tidy
from rating.games.preparation import playable
from rating.games.wording import counted, listed, whole
from rating.inference.objective import Iteration

if TYPE_CHECKING:
    from rating.diagnostics.diagnosis import Diagnosis
    from rating.fitting.histories import Histories

MOST_AT_A_TABLE = 20


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """The result of `rating.fit`. Intervals are worked out when first read.

    Iterate over it for the ranking, or look a `Player` up by name, in any case or spacing. A name
    that was not rated raises `RatingError`, here and in every method. `notes` say in words what was
    left out or went less than smoothly.

    >>> import rating
    >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
    >>> fit
    <Fit of hbt to 600 games among 6 players>
    >>> fit["P3"].rank, fit.players[0].name, "Ana" in fit
    (1, 'p3', False)
    """

    notes: tuple[str, ...]
    _options: FitOptions
    _graph: Hypergraph
    _estimates: Estimates

    def __repr__(self) -> str:
        games, players = counted(self.games, "game"), counted(len(self._graph.players), "player")
        return f"<Fit of {self.model} to {games} among {players}>"

    @property
    def model(self) -> str:
        """As given."""
        return self._options.model

    @property
    def margin(self) -> bool:
        """Whether strengths are in the margin's unit rather than log π."""
        return self._options.margin

    @property
    def team(self) -> str:
        """As given."""
        return self._options.team

    @property
    def half_life(self) -> float | None:
        """As given."""
        return self._options.half_life

    @cached_property
    def games(self) -> float:
        """How many were rated, by weight."""
        return whole(float(self._graph.weights.sum()))

    @property
    def prior(self) -> float | None:
        """The prior's standard deviation as given or chosen, or `None` if there was no prior."""
        return self._estimates.width

    @property
    def solver(self) -> str:
        """The one that ran."""
        return self._estimates.run.solver

    @property
    def converged(self) -> bool:
        """Whether the solver met the tolerance within its limit."""
        return self._estimates.run.converged

    @property
    def history(self) -> tuple[Iteration, ...]:
        """The `objective`, and the largest `change` to a strength, at each step of the solver."""
        return self._estimates.run.history

    @property
    def log_likelihood(self) -> float | None:
        """Of the results, at the fitted strengths. `None` for margins and win rates."""
        return self._estimates.log_likelihood

    @cached_property
    def players(self) -> tuple[Player, ...]:
        """Best first. Groups that never met follow one another, largest first."""
        return tuple(ranked_players(self._graph, self._estimates))

    @property
    def strengths(self) -> Mapping[str, float]:
        """Each name's strength, in the order of `players`, without the cost of intervals."""
        return MappingProxyType(self._strengths)

    @cached_property
    def effects(self) -> tuple[Effect, ...]:
        """The fitted context terms."""
        estimates = self._estimates
        numbers = np.array([estimates.values, *estimates.intervals]).T[len(self._graph.players) :]
        return tuple(
            Effect(term.column, term.category, estimate, se, low, high, whole(term.games))
            for term, (estimate, se, low, high) in zip(
                estimates.terms, numbers.tolist(), strict=True
            )
        )

    @property
    def interval_method(self) -> str:
        """The name of the method behind the standard errors."""
        return self._estimates.method

    @cached_property
    def drift(self) -> Drift | None:
        """How strengths change over time, or `None` if the fit held them fixed."""
        return None if self._options.drift is None else self._histories.summary()

    @cached_property
    def improved(self) -> tuple[str, ...]:
        """Who rose by more than chance explains, the most first. It needs a fit with `drift`."""
        return self._named_as("improved")

    @cached_property
    def declined(self) -> tuple[str, ...]:
        """Likewise, who fell."""
        return self._named_as("declined")

    def history_of(self, name: str) -> History:
        """A player's `History`: their strength over time. It needs a fit with `drift`."""
        player = self._names.number(name)
        return self._histories.of(player, self._graph.players[player])

    def __getitem__(self, name: str) -> Player:
        return self._by_name[self._graph.players[self._names.number(name)]]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[Player]:
        return iter(self.players)

    def difference(self, first: str, second: str) -> Difference:
        """How much stronger `first` is than `second`.

        >>> import rating
        >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
        >>> fit.difference("p3", "p5").low > 0
        True
        """
        one, other = self._comparable([first, second])
        estimate = float(self._estimates.values[one] - self._estimates.values[other])
        se, low, high = map(float, self._estimates.gap(one, other))
        chance = NormalDist().cdf(estimate / max(se, 1e-300))
        names = self._graph.players
        return Difference(names[one], names[other], estimate, se, low, high, chance)

    def predict(
        self,
        first: str | Sequence[str],
        second: str | Sequence[str],
        *,
        context: Mapping[str, float | tuple[str, float]] | None = None,
        date: datetime.date | None = None,
    ) -> float:
        """The chance that `first` beats `second`, allowing for the doubt about their strengths.

        `context` is seen from `first`, as in `Game`. What it leaves out counts as 0. With
        `drift`, doubt grows up to the game's `date`, which is the last game's unless given.

        >>> import rating
        >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
        >>> round(fit.predict(["p3", "p6"], ["p2", "p5"]), 1)
        0.8
        """
        sides = [[side] if isinstance(side, str) else list(side) for side in (first, second)]
        if not all(sides):
            raise RatingError("Each side needs at least one player.")
        names = [self._graph.players[player] for player in self._comparable(sides[0] + sides[1])]
        line_up = tuple(names[: len(sides[0])]), tuple(names[len(sides[0]) :])
        fitted = {column: self._as_fitted(column, cell) for column, cell in (context or {}).items()}
        game = Game(line_up, date=date, context=fitted)
        return float(self._chances(Hypergraph.from_games([game]))[0])

    def fairest_split(self, table: Sequence[str], *, size: int | None = None) -> Split:
        """The two sides whose game is nearest to even. The first has `size` players, or half.

        >>> import rating
        >>> fit = rating.fit(rating.synthetic_games(players=6, games=600)[0])
        >>> fit.fairest_split(["p2", "p3", "p5", "p6"]).first
        ('p2', 'p6')
        """
        if isinstance(table, str) or not 2 <= len(table) <= MOST_AT_A_TABLE:
            raise RatingError(f"A table to split is a list of 2 to {MOST_AT_A_TABLE} names.")
        names = [self._graph.players[player] for player in self._comparable(table)]
        size = len(names) // 2 if size is None else size
        if not 0 < size < len(names):
            raise RatingError(f"A side has 1 to {len(names) - 1} of these players, not {size}.")
        splits = [
            (side, tuple(name for name in names if name not in side))
            for side in combinations(names, size)
            if 2 * size != len(names) or side[0] == names[0]
        ]
        chances = self._chances(Hypergraph.from_games(map(Game, splits)))
        fairest = int(np.abs(chances - 0.5).argmin())
        return Split(*splits[fairest], float(chances[fairest]))

    def score(self, games: Hypergraph | Iterable[Game]) -> Score:
        """How well this fit foretells other games.

        A player it has not seen counts as average or, with `drift`, as a newcomer. With `drift`,
        each game is also foretold as of its own date.

        >>> import rating
        >>> games, _ = rating.synthetic_games(players=6, games=600)
        >>> early, late = games.select(slice(400)), games.select(slice(400, None))
        >>> rating.fit(early).score(late).log_loss < 0.69
        True
        """
        graph = playable(games)
        return score(graph, self._chances(graph))

    def _chances(self, games: Hypergraph) -> Floats:
        """For the winner of each duel."""
        names = list(self._graph.players)
        numbers = np.empty(len(games.players), np.int32)
        for player, name in enumerate(games.players):
            if name in self:
                numbers[player] = self._names.number(name)
            else:
                numbers[player] = len(names)
                names.append(name)
        renumbered = replace(games, players=tuple(names), members=numbers[games.members])
        return self._estimates.chances(renumbered)

    def _as_fitted(self, column: str, cell: float | tuple[str, float]) -> tuple[str, float]:
        """A context value, with its category spelt as in the games."""
        category, value = cell if isinstance(cell, tuple) else ("", cell)
        terms = self._estimates.terms
        fitted = [term.category for term in terms if term.column == column]
        if category in fitted:
            return category, value
        for spelling in fitted:
            if contract_key(spelling) == contract_key(str(category)):
                return spelling, value
        known = listed([str(term) for term in terms], 30) or "none"
        raise RatingError(f"No effect was fitted for {column}={cell!r}. Fitted: {known}.")

    def _comparable(self, names: Sequence[str]) -> list[int]:
        players = [self._names.number(name) for name in names]
        groups = self._estimates.groups
        for place, player in enumerate(players):
            if player in players[:place]:
                raise RatingError(f"{tidy(str(names[place]))} is named twice.")
            if groups[player] != groups[players[0]]:
                pair = listed([self._graph.players[each] for each in (players[0], player)])
                raise RatingError(f"No chain of games links {pair}, so they cannot be compared.")
        return players

    def _named_as(self, trend: Trend) -> tuple[str, ...]:
        trends = self._histories.trends.items()
        return tuple(self._graph.players[player] for player, own in trends if own == trend)

    @cached_property
    def _histories(self) -> Histories:
        from rating.fitting.drifting import DriftingEstimates
        from rating.fitting.histories import Histories

        if not isinstance(self._estimates, DriftingEstimates):
            raise RatingError(
                f"This fit holds strengths fixed. For their history, use {option('drift', 'auto')}."
            )
        return Histories(self._estimates)

    @cached_property
    def _diagnosis(self) -> Diagnosis:
        """What `rating.check` finds in the games that were rated, with the same options."""
        from rating.diagnostics.checking import diagnose

        return diagnose(self._graph, self._options.formula)

    @cached_property
    def _strengths(self) -> dict[str, float]:
        names, values = self._graph.players, self._estimates.values
        order = np.concatenate(ranked_groups(names, values, self._estimates.groups))
        return dict(
            zip(map(names.__getitem__, order.tolist()), values[order].tolist(), strict=True)
        )

    @cached_property
    def _names(self) -> NameIndex:
        return NameIndex(self._graph.players)

    @cached_property
    def _by_name(self) -> dict[str, Player]:
        return {player.name: player for player in self.players}
