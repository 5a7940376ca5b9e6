"""One side is named, and plays against the rest of the table."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rating.errors import RatingError, option
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats, Splitter, read_sides
from rating.readers.evidence.divisions import Division, Side, divisions
from rating.readers.evidence.pools import is_headed_as_names
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.lineups.entries import find_team
from rating.readers.layouts.lineups.grouping import find_lineups, varying
from rating.readers.layouts.lineups.lineup import FLAGS as LINEUP_FLAGS
from rating.readers.layouts.lineups.lineup import Lineup
from rating.readers.layouts.proposal import Columns, Guess, Proposal
from rating.readers.layouts.results import Results
from rating.readers.layouts.two_sides import clues
from rating.readers.layouts.two_sides.outcomes import Outcome, Scores

FLAGS = clues.FLAGS | LINEUP_FLAGS | {"winners", "losers", "declarer_column"}

_DECLARING = Division(((), ()), (frozenset(["declarers"]), frozenset(["defenders"])), True)
_ROLES = {
    "winners": vocabulary.WINNERS,
    "losers": vocabulary.LOSERS,
    "declarer_column": vocabulary.DECLARERS,
}
_LARGEST_TABLE = 6


@dataclass(frozen=True)
class AgainstRest:
    """`named` are in the `role` of winners, losers or declarers, and only those need an `outcome`.

    Without a `lineup`, everyone who is ever named sits at the table.
    """

    role: str
    named: Side
    lineup: Lineup | None
    outcome: Outcome | None = None

    @property
    def flags(self) -> dict[str, Any]:
        parts = [part.flags for part in (self.lineup, self.outcome) if part]
        return {self.role: Columns(self.named)} | {k: v for part in parts for k, v in part.items()}

    def read(self, draft: Draft) -> Results:
        label = draft.frame.label(self.named)
        draft.notes.append(
            f"{label} {'losing to' if self.role == 'losers' else 'against'} the rest"
        )
        named = read_sides(draft, [self.named])
        if self.lineup:
            entrants = self.lineup.read(draft)
            rows, table = entrants.rows, entrants.seated(np.ones(len(entrants.games), np.int32))
            named = named.take(rows)
            draft.reject(
                rows[named.games[~named.among(table)]], f"{label} is not among the players"
            )
        else:
            rows, table = np.arange(len(draft)), _everyone(draft, named)
        seats = Seats.joined([named, table.where(~table.among(named))])
        lacking = f"names under {label}", "others at the table"
        results = Results(
            rows, seats, labels=_DECLARING.labels, lacking=lacking, covers_rows=not self.lineup
        )
        if self.outcome:
            results = self.outcome.decide(draft, results)
        elif self.role == "losers":
            results = replace(
                results, seats=replace(seats, sides=1 - seats.sides), lacking=lacking[::-1]
            )
        if self.lineup:
            self.lineup.spread_faults(draft)
        return results


def _everyone(draft: Draft, named: Seats) -> Seats:
    """All who ever declare, but for a dealer who never declares their own deal, as in Skat."""
    players = np.unique(named.players[~draft.idle[named.games]])
    if len(players) > _LARGEST_TABLE:
        raise RatingError(
            f"{draft.frame.grid.name}: {len(players)} players declare, who cannot all sit at one "
            f"table. Name the columns of those who played with {option('player_column')}."
        )
    games = np.arange(len(draft)).repeat(len(players))
    table = Seats(games, np.ones_like(games), np.tile(players, len(draft)))
    return without_dealer(draft, table, named) if len(players) > 3 else table


def without_dealer(draft: Draft, table: Seats, declarers: Seats) -> Seats:
    for index in draft.frame.matching(vocabulary.DEALER)[:1]:
        dealers = Splitter(draft.roster, ()).split(draft[index])
        if len(dealers.games) >= 8 and not dealers.among(declarers).any():
            draft.notes.append(f"{shown(draft[index].name)} sitting out")
            return table.where(~table.among(dealers))
    return table


def propose(survey: Survey) -> Iterator[Proposal]:
    flags = survey.flags
    given = {role: survey.frame.find(*getattr(flags, role)) for role in flags.layout & {*_ROLES}}
    if len(given) > 1:
        return
    named = given or {role: side for role in _ROLES if (side := _headed(survey, role))}
    for lineup, unsure in find_lineups(survey) if named or survey.is_guessing else ():
        taken = [*lineup.players, *lineup.game, *varying(survey, lineup)]
        for role, columns in named.items():
            side = tuple(index for index in columns if index not in lineup.players)
            if not side or not (flags.player_column or _is_at_table(survey, side[0], lineup)):
                continue
            guess = unsure | Guess.SIDES.unless(flags.layout or not _has_teams(survey, lineup))
            if role == "declarer_column":
                yield from _declared(survey, side, lineup, guess, taken)
            elif not flags.layout & clues.FLAGS:
                yield Proposal(survey, AgainstRest(role, side, lineup), guess, side[:1])
        if not named and not flags.layout:
            yield from _by_copies(survey, lineup, taken)
    if not flags.layout & {*LINEUP_FLAGS, "winners", "losers"}:
        yield from _against_everyone(survey, named.get("declarer_column"))


def _against_everyone(survey: Survey, declarers: Side | None) -> Iterator[Proposal]:
    """Only the declarer is written. Who else was there is a guess, unless flags say so."""
    if declarers and survey.flags.declarer_column:
        yield from _declared(survey, declarers, None, Guess.NOTHING, [])
    elif survey.is_guessing:
        most = len(survey.sample.frame) / 1.5
        recurring = [(i,) for i in survey.texts[:3] if 2 < len({*survey.names(i)}) < most]
        guess = Guess.SIDES | Guess.RESULT.unless(declarers)
        for side in [declarers] if declarers else recurring:
            if not _has_defenders(survey, side):
                yield from _declared(survey, side, None, guess, [])


def _by_copies(survey: Survey, lineup: Lineup, taken: list[int]) -> Iterator[Proposal]:
    """A column that names one of the table again may hold the winner, or the declarer."""
    others = (i for i in [*survey.texts, *survey.numbers] if i not in taken)
    for index in [i for i in others if _is_at_table(survey, i, lineup)][:2]:
        yield Proposal(survey, AgainstRest("winners", (index,), lineup), Guess.SIDES | Guess.RESULT)
        yield from _declared(survey, (index,), lineup, Guess.SIDES, taken)


def _declared(
    survey: Survey, side: Side, lineup: Lineup | None, guess: Guess, taken: list[int]
) -> Iterator[Proposal]:
    for clue in clues.find_clues(survey, replace(_DECLARING, sides=(side, ())), taken):
        is_idle_guess = Guess.RESULT in clue.guess and isinstance(clue.outcome, Scores)
        if not clue.swaps and not is_idle_guess:
            layout = AgainstRest("declarer_column", side, lineup, clue.outcome)
            yield Proposal(survey, layout, guess | clue.guess, clue.telling)


def _headed(survey: Survey, role: str) -> Side:
    frame = survey.frame
    headed = [i for i in survey.free if is_headed_as_names(survey, i) and frame.below(i)]
    side = [index for index in headed if frame.says(index, _ROLES[role])]
    if side and role == "declarer_column":
        side += [
            index
            for index in headed
            if index in survey.texts and frame.says(index, vocabulary.PARTNER)
        ]
    return tuple(dict.fromkeys(side))


def _is_at_table(survey: Survey, index: int, lineup: Lineup) -> bool:
    if not lineup.game:
        return survey.share_among(index, lineup.players) > 0.5
    everyone, named = (frozenset().union(*survey.names(i)) for i in (lineup.players[0], index))
    return 2 * len(named & everyone) > len(named)


def _has_teams(survey: Survey, lineup: Lineup) -> bool:
    """Where the seats make two sides, a winner who is named may stand for partners too."""
    scores = [index for index in survey.numbers if survey.frame.says(index, vocabulary.SCORE)]
    if lineup.game or not lineup.players[1:]:
        return bool(find_team(survey, lineup))
    return len(scores) == 2 or any(d.is_sure for d in divisions(survey, lineup.players))


def _has_defenders(survey: Survey, side: Side) -> bool:
    """Other columns name the same players, so the table is not everyone."""
    everyone = frozenset().union(*survey.names(*side))
    others = (
        i for i in survey.texts if i not in side and not survey.frame.says(i, vocabulary.OFFICIAL)
    )
    return any(everyone & frozenset().union(*survey.names(index)) for index in others)
