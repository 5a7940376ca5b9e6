"""A proposal carried out: its games, and what was found wrong on the way."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rating.games.hypergraph import Hypergraph, Integers, Mask
from rating.games.wording import counted
from rating.readers.account import BadRows, Reading
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats
from rating.readers.choosing.strays import check_strays
from rating.readers.combine import trimmed
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.extras import Extras
from rating.readers.layouts.proposal import Columns, Proposal, columns_in
from rating.readers.layouts.results import Results, name_hashes, ranked_seats, side_starts


@dataclass(frozen=True, eq=False)
class Trial:
    """Game `g` comes from `rows[g]`. `seats` are ranked, and number players as the frame does."""

    proposal: Proposal
    draft: Draft
    description: str
    games: Hypergraph
    rows: Integers
    seats: Seats
    columns: list[int]
    extras: list[int]
    # Whether the side that is written first always wins, or always loses.
    is_one_sided: bool

    @cached_property
    def bad_rows(self) -> BadRows:
        return self.draft.bad_rows()

    @cached_property
    def unread(self) -> list[int]:
        return [i for i in self.draft.frame.free if i not in self.columns and i not in self.extras]

    @cached_property
    def fingerprints(self) -> Integers:
        """A number for each game, which is the same wherever the same sides finish alike."""
        seats = self.seats
        places = np.where(self.games.tied[seats.games], 0, seats.sides + 1)
        hashes = name_hashes(self.draft.roster.names)[seats.players] * (2 * places + 1)
        return np.add.reduceat(hashes, self.games.side_starts[self.games.game_starts[:-1]])

    def differing_rows(self, other: "Trial") -> tuple[Integers, int]:
        """The rows in which the two have different winners, and in how many they can be compared.

        They agree where one has only some of the other's winners, as a column `winner` may.
        """
        if other is self:
            return self.rows[:0], len(self.rows)

        def rows(one: Trial, among: Integers, invert: bool) -> Integers:
            return one._winners[np.isin(one._winners, among, invert=invert)] >> 32

        numbers = np.intersect1d(
            rows(self, other._members, False), rows(other, self._members, False)
        )
        differing = np.intersect1d(
            rows(self, other._winners, True), rows(other, self._winners, True)
        )
        differing = np.intersect1d(numbers, differing)
        return np.searchsorted(self.draft.frame.numbers, differing), len(numbers)

    def flags(self) -> dict[str, Any]:
        """The layout as a user would say it."""
        frame, said = self.draft.frame, {}
        for name, value in self.proposal.layout.flags.items():
            if value:
                said[name] = tuple(map(frame.refer, value)) if isinstance(value, Columns) else value
        is_by_letter = any(frame.refer(index) != frame.headings[index] for index in self.columns)
        if (is_by_letter or frame.titles) and not (
            frame.flags.header or frame.grid.rows_stand_alone
        ):
            said["header_row"] = frame.header_row
        return said

    def reading(self) -> Reading:
        """The games, with the bad rows left out and owned up to."""
        frame, games, draft = self.draft.frame, self.games, self.draft
        grid, warnings = frame.grid, list(draft.warnings)
        notes = [
            grid.form,
            *([f"header on {grid.unit} {frame.header_row}"] if frame.titles else []),
        ]
        notes += draft.notes
        if self.extras:
            notes.append(f"with {frame.label(self.extras)}")
        if games.dates is not None and (undated := int(np.isnat(games.dates).sum())):
            notes.append(f"{counted(undated, 'game')} undated")
        if unread := [index for index in self.unread if frame.headings[index]]:
            notes.append(f"not read: {frame.label(unread)}")
        notes += [
            f"{counted(n, kind)} without a game" for kind, n in draft.passed_over.items() if n
        ]
        self.bad_rows.settle(True, notes, warnings)
        return Reading(grid.name, games, notes, warnings)

    @cached_property
    def _members(self) -> Integers:
        numbers = self.draft.frame.numbers[self.rows].astype(np.int64)
        return numbers[self.seats.games] << 32 | self.seats.players

    @cached_property
    def _winners(self) -> Integers:
        """Where a row counts wins either way, those who have more."""
        counts = ~self.games.tied
        is_next = np.flatnonzero((np.diff(self.rows) == 0) & counts[1:])
        leads = np.diff(self.games.weights)[is_next]
        counts[is_next[leads >= 0]] = counts[is_next[leads <= 0] + 1] = False
        return np.asarray(self._members[(self.seats.sides == 0) & counts[self.seats.games]])


def carry_out(proposal: Proposal, survey: Survey) -> Trial:
    """Read the frame of `survey`, which is the proposal's own or a sample of it."""
    draft, frame = survey.draft(), survey.frame
    columns, noted = columns_in(proposal.layout), len(draft.notes)
    if columns and not proposal.layout.flags.get("cells"):
        draft.pass_over(~np.any([frame[index].filled() for index in columns], axis=0), "row")
    results = proposal.layout.read(draft)
    description = "; ".join(draft.notes[noted:])
    columns += results.also_read
    extras = Extras.find(frame, columns)
    seats = ranked_seats(draft, results)
    _pass_over_byes(draft, results, seats)
    weights = extras.read_weights(draft, results)
    margins = extras.read_margins(draft, results)
    clusters = extras.read_clusters(draft, results)
    context = extras.read_context(draft, results)
    dated = [] if survey.date is None else [survey.date]
    check_strays(draft, survey, seats, [*columns, *dated, *extras.columns])

    kept: Mask = ~(draft.bad | draft.idle)[results.rows] & (weights > 0)
    if results.covers_rows:
        gameless = ~draft.bad
        gameless[results.rows[kept]] = False
        draft.pass_over(gameless, "row")
    starts = side_starts(seats)
    side_counts = np.bincount(seats.games[starts[:-1]], minlength=len(kept))
    games = Hypergraph(
        players=tuple(draft.roster.names),
        members=seats.players.astype(np.int32, copy=False),
        side_starts=starts.astype(np.int32),
        game_starts=np.r_[0, np.cumsum(side_counts)].astype(np.int32),
        weights=weights,
        tied=np.zeros(len(kept), np.bool_) if results.tied is None else results.tied,
        dates=None if draft.dates is None else draft.dates[results.rows],
        margins=margins,
        clusters=clusters,
        context=context,
    )
    if not kept.all():
        games, seats = games.select(kept), seats.take(np.flatnonzero(kept))
    rows = results.rows[kept]
    is_one_sided = results.signs is not None and abs(results.signs[kept].sum()) == kept.sum()
    return Trial(
        proposal,
        draft,
        description,
        trimmed(games),
        rows,
        seats,
        columns,
        dated + extras.columns,
        is_one_sided,
    )


def _pass_over_byes(draft: Draft, results: Results, seats: Seats) -> None:
    """Someone called Bye would win a game now and then."""
    for player, name in enumerate(draft.roster.names):
        if len(name) < 20 and name.lower().strip("()[]<>-* ") in vocabulary.BYE:
            own = seats.where(seats.players == player)
            rows = results.rows[own.games]
            is_decided = ~(draft.bad | draft.idle)[rows]
            if results.tied is not None:
                is_decided &= ~results.tied[own.games]
            if not (is_decided & (own.sides == 0)).any():
                draft.pass_over(rows, "bye")
