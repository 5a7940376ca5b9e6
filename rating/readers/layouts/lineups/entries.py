"""Each player of a game with their own points or place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rating.games.hypergraph import Floats, Integers
from rating.games.names import name_key
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.numbers import never, read_numbers
from rating.readers.cells.verdicts import mark_parser
from rating.readers.evidence.divisions import divisions
from rating.readers.evidence.pairing import one_for_each
from rating.readers.evidence.pools import find_pools
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.lineups.grouping import find_lineups
from rating.readers.layouts.lineups.lineup import FLAGS as LINEUP_FLAGS
from rating.readers.layouts.lineups.lineup import Entrants, Lineup, any_items
from rating.readers.layouts.proposal import Columns, Guess, Proposal
from rating.readers.layouts.results import Results, first_alike
from rating.readers.layouts.standings import OUT, find_scorings, sides_by

FLAGS = LINEUP_FLAGS | {"points_column", "team_column", "scoring"}

_POINTS = vocabulary.SCORE | vocabulary.RESULT | vocabulary.WINS | vocabulary.YES
_NEUTRAL = vocabulary.FILLERS | vocabulary.FINAL | vocabulary.TOTAL | {"is", "victory"}
_NO_POINTS = vocabulary.MEASURE | vocabulary.GAME | vocabulary.VENUE | vocabulary.NUMBERING
_MOST_GUESSES = 4


@dataclass(frozen=True)
class Entries:
    """Partners make a side by their equal results. With a `team` they do by that, and add up."""

    lineup: Lineup
    points: tuple[int, ...]
    lowest_wins: bool = False
    scoring: str = "ranks"
    team: tuple[int, ...] = ()

    @property
    def flags(self) -> dict[str, Any]:
        return self.lineup.flags | {
            "team_column": Columns(self.team),
            "points_column": Columns(self.points),
            "lowest_wins": self.lowest_wins,
            "scoring": self.scoring,
        }

    def read(self, draft: Draft) -> Results:
        entrants, merits = self.merits(draft)
        best = "lowest" if self.lowest_wins else "highest"
        label = draft.frame.label(self.points)
        draft.notes.append(
            f"{best} {label} first" if self.scoring == "ranks" else f"gains and losses in {label}"
        )
        games, count = entrants.games, len(entrants.rows)
        if self.team:
            draft.notes.append(f"sides in {draft.frame.label(self.team)}")
            teams, own = np.unique(_teams(entrants), return_inverse=True)
            totals = (
                merits[teams]
                if is_shared(entrants, merits)
                else np.bincount(own, merits).astype(float)
            )
            sides, tied = sides_by(self.scoring, games[teams], totals, count)
            sides = sides[own]
        else:
            sides, tied = sides_by(self.scoring, games, merits, count)
        self.lineup.spread_faults(draft)
        seats = entrants.seated(sides)
        lacking = ("winners", "opponents with another result in its game")
        return Results(
            entrants.rows,
            seats.where(seats.sides != OUT),
            tied=tied,
            lacking=lacking,
            covers_rows=False,
        )

    def merits(self, draft: Draft) -> tuple[Entrants, Floats]:
        entrants = self.lineup.read(draft, self.points, *filter(None, [self.team]))
        cells = entrants.cells[0]
        merits = np.nan_to_num(read_numbers(draft, cells, never, mark_parser(cells.values[:100])))
        return entrants, -merits if self.lowest_wins else merits


def _teams(entrants: Entrants) -> Integers:
    """For each entrant, the first of their side. Whoever has no team plays alone."""
    labels = entrants.cells[1].keyed(name_key).codes
    return first_alike(entrants.games, np.where(labels == 0, -np.arange(len(labels)), labels))


def is_shared(entrants: Entrants, merits: Floats) -> bool:
    return bool(np.mean(merits == merits[_teams(entrants)]) > 0.9)


def propose(survey: Survey) -> Iterator[Proposal]:
    for lineup, unsure in find_lineups(survey):
        is_spelt_out = survey.flags.points_column and not survey.flags.team_column
        team = () if is_spelt_out else find_team(survey, lineup)
        if not lineup.game and lineup.players[1:] and not survey.flags.layout:
            # Each player's goals in a game of two teams do not make it one of all against all.
            found = divisions(survey, lineup.players)[:1]
            unsure |= Guess.SIDES.unless(
                not any(d.is_sure and not d.has({"ns"}, {"ew"}) for d in found)
            )
        for points, is_place, guess in _find_points(survey, lineup, team):
            for teams in dict.fromkeys([team, team if survey.flags.team_column else ()]):
                layout = Entries(lineup, points, is_place or survey.flags.lowest_wins, team=teams)
                doubt = unsure | guess | Guess.SIDES.unless(teams == team)
                yield from _with_scorings(survey, layout, doubt, is_place)


def _with_scorings(
    survey: Survey, layout: Entries, guess: Guess, is_place: bool
) -> Iterator[Proposal]:
    flags = survey.flags
    entrants, merits = layout.merits(survey.sample.draft())
    telling = layout.points[:1] if Guess.RESULT not in guess else ()
    if layout.team and not flags.team_column and len(merits) and not is_shared(entrants, merits):
        guess |= Guess.SIDES
    scorings = [("ranks", Guess.NOTHING)]
    if flags.scoring:
        scorings = [(flags.scoring, Guess.NOTHING)]
    elif not layout.lowest_wins:
        found = find_scorings(entrants.games, merits)
        scorings = [each for each in found if each[0] != "declarer"] or scorings
    for scoring, doubt in scorings:
        fields = layout.lineup, layout.points
        yield Proposal(
            survey,
            Entries(*fields, layout.lowest_wins, scoring, layout.team),
            guess | doubt,
            telling,
        )
        if scoring == "ranks" and not layout.lowest_wins and not flags.points_column:
            reverse = Entries(*fields, True, scoring, layout.team)
            yield Proposal(survey, reverse, guess | doubt | Guess.DIRECTION, telling)


def find_team(survey: Survey, lineup: Lineup) -> tuple[int, ...]:
    frame = survey.frame
    if survey.flags.team_column:
        return frame.find(*survey.flags.team_column)
    words = vocabulary.TEAM | vocabulary.ROLE
    headed = (columns for columns, said in _beside(survey, lineup) if said and said <= words)
    return next(headed, ())


def _beside(survey: Survey, lineup: Lineup) -> Iterator[tuple[tuple[int, ...], frozenset[str]]]:
    """The groups of columns that have a cell for each player, and what their headings say."""
    frame = survey.frame
    free = [i for i in survey.free if i not in lineup.players + lineup.game and frame.below(i)]
    if lineup.players[1:]:
        yield from one_for_each(frame, lineup.players, free)
        return
    own = {*frame.words[lineup.players[0]], *vocabulary.PLAYER, "number", "no"}
    yield from (((index,), frozenset(frame.words[index]) - own) for index in free)


def _find_points(
    survey: Survey, lineup: Lineup, team: Sequence[int]
) -> Iterator[tuple[tuple[int, ...], bool, Guess]]:
    """Each group of columns that may hold results, whether those are places, and how sure it is."""
    frame = survey.frame
    if survey.flags.points_column:
        yield frame.find(*survey.flags.points_column), False, Guess.NOTHING
        return
    places, points, others = [], [], []
    fellows = [
        i for pool in find_pools(survey) if lineup.players[0] in pool.seats for i in pool.seats
    ]
    for columns, said in _beside(survey, lineup):
        cells = frame.below(columns[0])[:30]
        if not lineup.game and not lineup.players[1:]:
            cells = [item for cell in cells for item in any_items(cell)]
        parse = mark_parser(cells)
        marks = np.array([parse(cell) for cell in cells])
        if columns == team or 2 * np.isnan(marks).sum() > len(cells) or not cells:
            continue
        said = (
            frozenset(
                word.removesuffix("s") if word[:-1] in vocabulary.PLACE else word for word in said
            )
            - _NEUTRAL
            or said
        )
        if (
            said
            and said <= vocabulary.PLACE | vocabulary.ORDER - {"order"}
            and np.nanmin(marks) <= 1
        ):
            places.append((columns, True, Guess.NOTHING))
        elif said and said <= _POINTS:
            points.append((columns, False, Guess.NOTHING))
        elif (
            not said & _NO_POINTS
            and columns[0] not in fellows
            and (lineup.game or not survey.is_counter(columns[0]))
        ):
            is_place = np.nanmin(marks) == 1 and len(np.unique(marks)) == np.nanmax(marks) > 2
            others.append((columns, bool(is_place), Guess.RESULT))
    yield from places + points + others[: _MOST_GUESSES * survey.is_guessing]
