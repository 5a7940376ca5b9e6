"""Files in which each player, or each side, has a row of their own for the same game."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rating.games.hypergraph import Integers, Mask
from rating.games.names import name_key
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.numbers import never, read_numbers
from rating.readers.cells.sides import Seats
from rating.readers.evidence.divisions import Division
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Columns, Guess
from rating.readers.layouts.results import Results, first_alike, name_hashes
from rating.readers.layouts.two_sides.clues import Clue
from rating.readers.layouts.two_sides.outcomes import led


@dataclass(frozen=True)
class OwnScore:
    """A row has its own side's score, and the opponents' rows have theirs."""

    column: int
    lowest_wins: bool

    @property
    def flags(self) -> dict[str, Any]:
        return {"points_column": Columns([self.column]), "lowest_wins": self.lowest_wins}

    def decide(self, draft: Draft, results: Results) -> Results:
        draft.notes.append(f"each side's own score in {shown(draft[self.column].name)}")
        ours = read_numbers(draft, draft[self.column], never)
        firsts, way = _twins(draft, results.seats)
        scores = np.full((len(draft), 2), np.nan)
        scores[firsts, way.astype(int)] = ours
        draft.reject(scores[firsts, way.astype(int)] != ours, "the partners' scores differ")
        leads = ours - scores[firsts, (~way).astype(int)]
        draft.reject(np.isnan(leads), "the opponents have no row with their score")
        return replace(led(results, -leads if self.lowest_wins else leads), margins=np.abs(leads))


def own_scores(survey: Survey, division: Division) -> Iterator[Clue]:
    frame, lowest = survey.frame, survey.flags.lowest_wins
    if survey.flags.points_column:
        yield Clue(OwnScore(frame.one(survey.flags.points_column[0]), lowest))
        return
    for index in survey.numbers.keys() - {*division.sides[0], *division.sides[1]}:
        is_headed = frame.phrases[index] in vocabulary.SCORE | vocabulary.TOTAL
        if is_headed or not (survey.is_counter(index) or frame.says(index, vocabulary.KNOWN)):
            yield Clue(OwnScore(index, lowest), Guess.RESULT.unless(is_headed), [index] * is_headed)


def pass_over_repeats(draft: Draft, results: Results) -> None:
    """Keep each game's first row, if its other rows agree."""
    if len(results.rows) != len(draft) or results.signs is None or results.tied is None:
        return  # Win counts, which are no single game.
    firsts, way = _twins(draft, results.seats)
    winners = np.where(results.tied, 0, np.where(way, results.signs, -results.signs))
    draft.reject(winners != winners[firsts], "an earlier row gives this game another winner")
    draft.reject(np.isin(firsts, firsts[draft.bad]), "another row of its game is bad")
    draft.pass_over((firsts != np.arange(len(draft))) & ~draft.bad, "repeat")


def _twins(draft: Draft, seats: Seats) -> tuple[Integers, Mask]:
    """For each row, the first row of its game, and which way round it has the sides."""
    hashes = np.zeros((len(draft), 2), np.int64)
    np.add.at(hashes, (seats.games, seats.sides), name_hashes(draft.roster.names)[seats.players])
    writers = np.zeros(len(draft), np.int64)
    writers[seats.games[::-1]] = seats.players[::-1]
    rounds = [draft[i].keyed(name_key).codes for i in draft.frame.matching(vocabulary.GAME)]
    # A column that numbers the rows is no label of a game.
    labels: list[Any] = [codes for codes in rounds if 2 * codes.max(initial=0) <= len(draft) + 1]
    labels += [] if draft.dates is None else [draft.dates]
    meetings = first_alike(hashes.min(axis=1), hashes.max(axis=1), *labels)
    # Where the same sides meet again, each player's second row is of the second game.
    own = first_alike(meetings, writers)
    order = np.argsort(own, kind="stable")
    times = np.empty(len(draft), np.int64)
    times[order] = np.arange(len(draft)) - np.searchsorted(own[order], own[order])
    return first_alike(meetings, times), hashes[:, 0] < hashes[:, 1]
