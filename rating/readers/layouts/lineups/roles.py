"""Each player has a role or a colour, and one result says which of the two sides won."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.vocabulary import phrase
from rating.readers.evidence.divisions import Division, Side
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.lineups.entries import find_team
from rating.readers.layouts.lineups.grouping import find_lineups, varying
from rating.readers.layouts.lineups.lineup import FLAGS as LINEUP_FLAGS
from rating.readers.layouts.lineups.lineup import Lineup
from rating.readers.layouts.proposal import Columns, Proposal
from rating.readers.layouts.results import Results
from rating.readers.layouts.two_sides import clues
from rating.readers.layouts.two_sides.outcomes import Outcome

FLAGS = clues.FLAGS | LINEUP_FLAGS | {"team_column"}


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


def propose(survey: Survey) -> Iterator[Proposal]:
    for lineup, unsure in find_lineups(survey):
        if team := find_team(survey, lineup):
            division = _division_of(lineup.read(survey.sample.draft(), team).cells[0].values)
            taken = [*lineup.players, *lineup.game, *team, *varying(survey, lineup)]
            for clue in clues.find_clues(survey, division, taken):
                if not clue.swaps:
                    layout = Roles(lineup, team, clue.outcome)
                    yield Proposal(survey, layout, unsure | clue.guess, clue.telling)


def _division_of(roles: Sequence[str]) -> Division:
    """The roles by side, as the vocabulary has them or else in alphabetical order."""
    said = sorted({phrase(role) for role in roles[:100]} - {""})
    for first, second in vocabulary.RIVALS:
        if first.intersection(said) and second.intersection(said):
            ours = (first | vocabulary.PARTNER).intersection(said)
            return Division(((), ()), (ours, second.intersection(said)), True)
    marks = frozenset(said[:1]), frozenset(said[1:2])
    return Division(((), ()), marks, all(len(role.split()[-1]) == 1 for role in said))
