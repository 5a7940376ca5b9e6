"""The readings of one frame, weighed against each other."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from rating.errors import RatingError
from rating.games.hypergraph import Integers
from rating.readers import layouts
from rating.readers.choosing import checks
from rating.readers.choosing.trial import Trial, carry_out
from rating.readers.evidence.survey import Survey
from rating.readers.layouts.proposal import Guess, Proposal

MOST_CHOICES = 4
_MOST_GUESSES = 80
_NEARLY_AGREEING = 0.25


@dataclass
class Support:
    """The results that agree with a reading, as they are headed or only the other way round.

    Each is known by its first column. For those that do not agree, `dissent` has the rows.
    """

    outright: set[int] = field(default_factory=set)
    in_all: set[int] = field(default_factory=set)
    dissent: dict[int, tuple[Trial, Integers]] = field(default_factory=dict)

    @property
    def strength(self) -> tuple[int, int]:
        return len(self.outright), len(self.in_all)


class Readings:
    """The proposals for a frame. Each is carried out only when a decision needs it."""

    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.proposals = layouts.propose(survey)
        # Of the readings that rest on no guess: those that fail the checks, and those that raise.
        self.failed: list[Trial] = []
        self.errors: list[RatingError] = []

    @cached_property
    def sure(self) -> list[Trial]:
        """Those that pass the checks and rest on no guess."""
        return self._passing(proposal for proposal in self.proposals if not proposal.guess)

    @cached_property
    def best(self) -> Trial | None:
        """The sure reading that more of the file speaks for than for any that differs."""
        if not self.sure:
            return None
        leader = max(self.sure, key=lambda trial: self.support(trial).strength)
        support = self.support(leader)
        rivals = [trial for trial in self.sure if trial is not leader and _differ(leader, trial)]
        if any(self.support(rival).strength == support.strength for rival in rivals):
            return None
        if support.dissent and len(support.in_all) <= len(support.dissent):
            return None
        # Of those that agree, the earlier says more: scores give an order, where a winner does not.
        alike = [t for t in self._witnesses if t is leader or _agree(leader, t)]
        return min(alike, key=lambda t: (_rows_lost(t), self.proposals.index(t.proposal)))

    def support(self, trial: Trial) -> Support:
        found = Support()
        for witness in self._witnesses:
            telling = witness.proposal.telling
            rows, compared = trial.differing_rows(witness)
            if compared and not len(rows):
                found.in_all.update(telling)
                found.outright.update(() if witness.proposal.guess else telling)
            elif compared and telling and not _is_winner_first(witness, trial):
                known = found.dissent.get(telling[0])
                if not known or len(rows) < len(known[1]):
                    found.dissent[telling[0]] = witness, rows
        found.dissent = {
            key: each for key, each in found.dissent.items() if key not in found.in_all
        }
        return found

    def contradictions(self, trial: Trial) -> list[str]:
        """A sentence for each result that goes against a reading, whether or not flags chose it."""
        others = list(self.support(trial).dissent.values())
        if self.survey.flags.layout:
            frame = self.survey.frame
            unflagged = Readings(Survey(replace(frame, flags=frame.flags.without_layout())))
            own = trial.proposal.layout
            rest = (p for p in unflagged.proposals if not p.guess and p.layout != own)
            found = unflagged._passing(rest)
            others = [
                (t, trial.differing_rows(t)[0]) for t in found if not _is_winner_first(t, trial)
            ]
        return [
            f"{trial.draft.place(rows)}: another side wins if it is read as: {other.description}."
            for other, rows in others
            if len(rows)
        ]

    def choices(self) -> list[Trial]:
        """The likeliest readings that pass the checks, each with other games than the rest."""
        proposals = sorted(
            (p for p in layouts.propose(self.survey.guessing()) if p.guess),
            key=lambda p: len(p.guess),
        )
        guesses = self._passing(proposals[:_MOST_GUESSES], on_sample=True)
        if self.sure:
            guesses = [guess for guess in guesses if any(_may_agree(guess, t) for t in self.sure)]
        alike: dict[bytes, list[Trial]] = {}
        for trial in [*filter(None, [self.best]), *self.sure, *guesses]:
            alike.setdefault(trial.fingerprints.tobytes(), []).append(trial)

        def unlikeliness(trials: Sequence[Trial]) -> tuple[bool, float]:
            # Other columns seldom give the same games by chance.
            first, *others = (set(trial.columns) for trial in trials)
            is_echoed = len(trials[0].games) > 5 and any(first - c and c - first for c in others)
            return bool(trials[0].proposal.guess), checks.unlikeliness(trials[0]) - is_echoed

        chosen: list[Trial] = []
        for trial, *_ in sorted(alike.values(), key=unlikeliness):
            is_whole = len(trial.draft) == len(trial.proposal.survey.frame)
            chosen += [trial] if is_whole else self._passing([trial.proposal])
            if len(chosen) == MOST_CHOICES:
                break
        return chosen

    @cached_property
    def _witnesses(self) -> list[Trial]:
        """The sure readings. Where results may agree or not, also those the other way round."""
        doubtful = [p for p in self.proposals if p.guess is Guess.DIRECTION and p.telling]
        results = {p.telling[0] for p in [*doubtful, *(t.proposal for t in self.sure)] if p.telling}
        return self.sure + (self._passing(doubtful) if len(results) > 1 else [])

    def _passing(self, proposals: Iterable[Proposal], on_sample: bool = False) -> list[Trial]:
        passing = []
        for proposal in proposals:
            try:
                trial = carry_out(
                    proposal, proposal.survey.sample if on_sample else proposal.survey
                )
            except RatingError as error:
                self.errors += [] if proposal.guess else [error]
                continue
            if len(trial.games) and (
                (checks.is_given(trial) and not proposal.guess)
                or not (checks.has_leftovers(trial) or any(checks.objections(trial)))
            ):
                passing.append(trial)
            elif not proposal.guess:
                self.failed.append(trial)
        return passing


def _rows_lost(trial: Trial) -> int:
    return trial.bad_rows.count + trial.draft.passed_over["row"]


def _differ(one: Trial, other: Trial) -> bool:
    return bool(len(one.differing_rows(other)[0]))


def _agree(one: Trial, other: Trial) -> bool:
    rows, compared = one.differing_rows(other)
    return compared > 0 and not len(rows)


def _may_agree(one: Trial, other: Trial) -> bool:
    rows, compared = one.differing_rows(other)
    return len(rows) <= _NEARLY_AGREEING * compared


def _is_winner_first(witness: Trial, trial: Trial) -> bool:
    """A score such as 11-5 that is always written with the winner's first tells nothing."""
    return witness.is_one_sided and not trial.is_one_sided and len(witness.games) > 3
