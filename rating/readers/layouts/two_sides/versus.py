"""Two sides in a fixed order, and an outcome that says which won."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rating.readers.cells import vocabulary
from rating.readers.cells.draft import Draft
from rating.readers.cells.sides import read_sides
from rating.readers.evidence.divisions import Division, Side, divisions, given_division
from rating.readers.evidence.pools import find_pools
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Columns, Guess, Proposal
from rating.readers.layouts.results import Results
from rating.readers.layouts.two_sides import clues, mirrors
from rating.readers.layouts.two_sides.outcomes import Outcome

FLAGS = clues.FLAGS | {"side_a", "side_b", "mirrored", "points_column"}

_MOST_POOLS = 2


@dataclass(frozen=True)
class Versus:
    sides: tuple[Side, Side]
    outcome: Outcome
    mirrored: bool = False
    labels: dict[str, int] = field(default_factory=dict, compare=False)

    @property
    def flags(self) -> dict[str, Any]:
        sides = {"side_a": Columns(self.sides[0]), "side_b": Columns(self.sides[1])}
        return sides | self.outcome.flags | {"mirrored": self.mirrored}

    def read(self, draft: Draft) -> Results:
        first, second = map(draft.frame.label, self.sides)
        draft.notes.append(f"{first} against {second}")
        results = Results(
            rows=np.arange(len(draft)),
            seats=read_sides(draft, self.sides),
            labels=self.labels,
            lacking=(f"names under {first}", f"names under {second}"),
        )
        results = self.outcome.decide(draft, results)
        if self.mirrored:
            mirrors.pass_over_repeats(draft, results)
        return results


def propose(survey: Survey) -> Iterator[Proposal]:
    frame, flags = survey.frame, survey.flags
    if flags.side_a:
        division = given_division(frame, frame.find(*flags.side_a), frame.find(*flags.side_b))
        yield from _with_outcomes(survey, division)
        return
    for pool in [pool for pool in find_pools(survey) if pool.seats[1:]][:_MOST_POOLS]:
        for division in divisions(survey, pool.seats):
            yield from _with_outcomes(
                survey, replace(division, is_sure=division.is_sure and pool.is_sure)
            )


def _with_outcomes(survey: Survey, division: Division) -> Iterator[Proposal]:
    flags = survey.flags
    unsure = Guess.SIDES.unless(division.is_sure)
    if unsure and not survey.is_guessing:
        return
    found = [] if flags.points_column else list(clues.find_clues(survey, division))
    # Rows that mirror each other are one game only if each is one player's own account of it.
    may_mirror = division.is_ones_own and not survey.frame.matching(vocabulary.MADE)
    if flags.points_column or flags.mirrored or (may_mirror and not flags.side_a):
        found += mirrors.own_scores(survey, division)
    for clue in found:
        sides = division.swapped() if clue.swaps else division
        plain = Versus(sides.sides, clue.outcome, False, _labels(survey, sides))
        mirrored, guess = replace(plain, mirrored=True), clue.guess | unsure
        if flags.mirrored or isinstance(clue.outcome, mirrors.OwnScore):
            yield Proposal(survey, mirrored, guess, clue.telling)
        elif may_mirror and not flags.side_a and _is_written_twice(survey, mirrored):
            yield Proposal(survey, mirrored, guess, clue.telling)
            yield Proposal(survey, plain, guess | Guess.SIDES)
        else:
            yield Proposal(survey, plain, guess, clue.telling)


def _is_written_twice(survey: Survey, mirrored: Versus) -> bool:
    """Players who merely meet again would not always agree on who won."""
    mirrored.read(draft := survey.draft())
    repeats, bad = draft.passed_over["repeat"], int(draft.bad.sum())
    if 2 * repeats + bad > 0.9 * len(draft):
        return 2 * repeats > bad
    return repeats >= max(10, 0.25 * len(draft), 5 * bad)


def _labels(survey: Survey, division: Division) -> dict[str, int]:
    first, second = (survey.frame.phrases[side[0]] for side in division.sides)
    return division.labels | (
        {first: 1, second: -1} if first and second and first != second else {}
    )
