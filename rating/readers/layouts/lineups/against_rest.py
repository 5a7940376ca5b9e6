"""One side is named, or marked by its role, and plays against the rest of the table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rating.errors import RatingError, option
from rating.readers.account import shown
from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import Seats, Splitter, read_sides
from rating.readers.cells.vocabulary import phrase
from rating.readers.evidence.pairing import Division, Side, divisions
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

FLAGS = clues.FLAGS | LINEUP_FLAGS | {"winners", "losers", "declarer_column", "team_column"}

_DECLARING = Division(((), ()), (frozenset(["declarers"]), frozenset(["defenders"])), True)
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


@dataclass(frozen=True)
class Roles:
    """Each player has one of two roles or colours, and the outcome is that of the first."""

    lineup: Lineup
    team: Side
    outcome: Outcome

    @property
    def flags(self) -> dict[str, Any]:
        return self.lineup.flags | {"team_column": Columns(self.team)} | self.outcome.flags

    def read(self, draft: Draft) -> Results:
        entrants = self.lineup.read(draft, self.team)
        roles = entrants.cells[0]
        labels = _division_of(roles.values).labels
        draft.notes.append(f"sides in {draft.frame.label(self.team)}")
        signs = roles.map(lambda text: labels.get(phrase(text), 0), np.int32)
        draft.reject_cells(roles, signs == 0, "is neither of the two sides")
        seats = entrants.seated((signs < 0).astype(np.int32))
        lacking = "players on the first side", "players on the second side"
        results = Results(entrants.rows, seats, labels=labels, lacking=lacking, covers_rows=False)
        results = self.outcome.decide(draft, results)
        self.lineup.spread_faults(draft)
        return results


def _division_of(roles: Sequence[str]) -> Division:
    """The roles by side, as the vocabulary has them or else in alphabetical order."""
    said = sorted({phrase(role) for role in roles[:100]} - {""})
    for first, second in vocabulary.RIVALS:
        if first.intersection(said) and second.intersection(said):
            ours = (first | vocabulary.PARTNER).intersection(said)
            return Division(((), ()), (ours, second.intersection(said)), True)
    marks = frozenset(said[:1]), frozenset(said[1:2])
    return Division(((), ()), marks, all(len(role.split()[-1]) == 1 for role in said))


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
    frame, flags = survey.frame, survey.flags
    named = {
        role: frame.find(*getattr(flags, role)) or _headed(survey, words)
        for role, words in _ROLES.items()
        if role in flags.layout or flags.layout.isdisjoint({*_ROLES, "team_column"})
    }
    if flags.winners and flags.losers:
        return
    is_declared = bool(flags.layout & clues.FLAGS)
    tables = (
        list(find_lineups(survey)) if any(named.values()) or not flags.layout - _OF_ROLES else []
    )
    for lineup, unsure in tables:
        taken = [*lineup.players, *lineup.game, *varying(survey, lineup)]
        if (team := find_team(survey, lineup)) and flags.layout.isdisjoint(_ROLES):
            roles = lineup.read(survey.sample.draft(), team).cells[0].values
            for clue in clues.find_clues(survey, _division_of(roles), [*taken, *team]):
                if not clue.swaps:
                    yield Proposal(
                        survey, Roles(lineup, team, clue.outcome), unsure | clue.guess, clue.telling
                    )
        for role, side in named.items():
            side = tuple(index for index in side if index not in lineup.players)
            if not side or not (flags.player_column or _is_at_table(survey, side[0], lineup)):
                continue
            guess = unsure | Guess.SIDES.unless(flags.layout or not _has_teams(survey, lineup))
            if role == "declarer_column":
                yield from _declared(survey, side, lineup, guess, taken)
            elif not is_declared:
                yield Proposal(survey, AgainstRest(role, side, lineup), guess, side[:1])
        if survey.is_guessing and not any(named.values()) and not flags.layout:
            yield from _by_copies(survey, lineup, taken)
    may_guess = survey.is_guessing or flags.declarer_column
    if may_guess and "declarer_column" in named and not flags.layout & LINEUP_FLAGS:
        lone = [
            (index,)
            for index in survey.texts[:3]
            if 2 < len({*survey.names(index)}) < len(frame) / 1.5
        ]
        for side in [named["declarer_column"]] if named["declarer_column"] else lone:
            unsure = Guess.SIDES if named["declarer_column"] else Guess.SIDES | Guess.RESULT
            if flags.declarer_column or not _has_defenders(survey, side):
                yield from _declared(survey, side, None, unsure.unless(flags.declarer_column), [])


_ROLES = {
    "winners": vocabulary.WINNERS,
    "losers": vocabulary.LOSERS,
    "declarer_column": vocabulary.DECLARERS,
}
_OF_ROLES = clues.FLAGS | LINEUP_FLAGS | {"team_column"}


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


def _headed(survey: Survey, words: frozenset[str]) -> Side:
    frame = survey.frame
    headed = [i for i in survey.free if is_headed_as_names(survey, i) and frame.below(i)]
    side = [index for index in headed if frame.says(index, words)]
    if side and words is vocabulary.DECLARERS:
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
