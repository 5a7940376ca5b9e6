"""What comes of a table: one clear reading, a question, or a refusal."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from rating.errors import RatingError, option
from rating.games.wording import counted
from rating.readers.account import Reading, all_shown
from rating.readers.choosing import checks
from rating.readers.choosing.question import Choice, advice
from rating.readers.choosing.trial import Trial
from rating.readers.choosing.weighing import MOST_CHOICES, Readings
from rating.readers.evidence.headers import Header, Headers, NoResults
from rating.readers.evidence.survey import Survey
from rating.readers.flags import ReadingFlags
from rating.readers.formats.grid import FROM_PYTHON, Grid

_GAMES_SHOWN = 3


@dataclass(frozen=True)
class Decision:
    """`trials` are the readings on offer. If the first `is_clear`, only bad rows may be in its way.

    `cause` says why none can be taken unasked, and is empty if the first can.
    """

    readings: Readings
    trials: Sequence[Trial]
    is_clear: bool
    cause: str = ""

    @property
    def grid(self) -> Grid:
        return self.readings.survey.frame.grid

    def reading(self, trial: Trial) -> Reading:
        reading = trial.reading()
        doubts = [f"{self.grid.name}: {doubt}." for doubt in checks.doubts(trial)]
        contradictions = self.readings.contradictions(trial)
        return replace(reading, warnings=[*reading.warnings, *doubts, *contradictions])

    def choices(self, also: dict[str, Any]) -> list[Choice]:
        return [self._choice(trial, also) for trial in self.trials]

    def _choice(self, trial: Trial, also: dict[str, Any]) -> Choice:
        flags, games = trial.draft.flags, trial.games
        said = flags.said()
        if not (self.is_clear and trial.proposal.layout == self.trials[0].proposal.layout):
            said = replace(flags.without_layout(), lowest_wins=False).said() | trial.flags()
        title = f"{counted(len(games), 'game')} among {counted(len(games.players), 'player')}"
        if trial.bad_rows.count:
            said["skip_bad_rows"] = True
            title += f", without {trial.bad_rows}"
        if flags.ignore != self.readings.survey.flags.ignore:
            title += ", without dates"
        title += f" ({self.grid.part}: {trial.description})" if also else f" ({trial.description})"
        # The first few games, and the first in which it differs from each other reading.
        shown = set(range(_GAMES_SHOWN))
        for other in self.trials:
            both = min(len(games), len(other.games))
            differing = np.flatnonzero(trial.fingerprints[:both] != other.fingerprints[:both])
            shown.update(differing[:1].tolist())
        reading = self.reading(trial)
        preview = reading.preview(sorted(shown))
        return Choice(title, preview, said | also, reading, checks.unlikeliness(trial))


def decide(grid: Grid, flags: ReadingFlags) -> Decision:
    """Raises `NoResults` if nothing in the table looks like games."""
    headers = Headers(grid, flags)

    @cache
    def under(header: Header) -> Readings:
        return Readings(Survey(headers.frame(header)))

    for header in headers.tried:
        if under(header).sure:
            return _among_sure(under(header))
        if under(header).errors:
            raise under(header).errors[0]
    failed = next((under(header) for header in headers.tried if under(header).failed), None)
    cause = f"{grid.name}: the file does not say for certain who won."
    if failed:
        trial, cause = failed.failed[0], _refusal(failed.failed[0])
        if flags.skip_bad_rows and len(trial.games) and not any(checks.objections(trial)):
            return Decision(failed, [trial], True)
        if undated := _without_dates(failed, trial):
            return Decision(failed, undated, False, cause)
    for readings in map(under, headers.likeliest):
        if trials := readings.choices():
            return Decision(readings, trials, False, cause)
    if not failed:
        raise _explain(under(headers.likeliest[-1]).survey)
    raise RatingError(cause) if len(trial.games) or trial.bad_rows.count else NoResults(cause)


def _among_sure(readings: Readings) -> Decision:
    if (best := readings.best) is None:
        causes = [line for trial in readings.sure for line in readings.contradictions(trial)]
        place = "" if causes else f"{readings.survey.frame.grid.name}: "
        cause = f"{place}The results do not agree. Correct them, or say which counts."
        return Decision(readings, readings.choices(), False, "\n".join([*causes[:1], cause]))
    if not best.bad_rows.count or readings.survey.flags.skip_bad_rows:
        return Decision(readings, [best], True)
    others = [trial for trial in readings.choices() if trial.bad_rows.count < best.bad_rows.count]
    trials = [best, *_without_dates(readings, best), *others][:MOST_CHOICES]
    return Decision(readings, trials, True, _refusal(best))


def _without_dates(readings: Readings, trial: Trial) -> list[Trial]:
    """The same reading, if it loses fewer games once the dates that cannot be read are left out."""
    survey, flags = readings.survey, readings.survey.flags
    if survey.date is None or flags.date_column or not survey.draft().bad.any():
        return []
    ignoring = replace(flags, ignore=(*flags.ignore, survey.frame.refer(survey.date)))
    best = Readings(Survey(replace(survey.frame, flags=ignoring))).best
    return [best] if best and best.bad_rows.count < trial.bad_rows.count else []


def _refusal(trial: Trial) -> str:
    grid = trial.draft.frame.grid
    how = f"It was read as: {'; '.join(trial.draft.notes)}."
    if not len(trial.games) and trial.bad_rows.count:
        return "\n".join([*trial.bad_rows.lines(), f"{how} No {grid.unit} fits that.", advice()])
    if not len(trial.games):
        return f"{grid.name}: there are no games below the header. {how}"
    if objection := next(checks.objections(trial), None):
        return f"{grid.name}: {objection}.\n{how}"
    return f"{trial.bad_rows.refusal()}\n{how}"


def _explain(survey: Survey) -> NoResults:
    frame, grid = survey.frame, survey.frame.grid
    headings = all_shown(filter(None, frame.headings), 12)
    header = option("header", ["winners", "losers"])
    if grid.form == FROM_PYTHON and not grid.rows_stand_alone:
        return NoResults(
            f"{grid.name}: the first row, {headings}, is no header that says who won. "
            f'Give each side as a list, as in (["Ana"], ["Bo"]), or {header}.'
        )
    if not len(frame):
        remedy = f"If that row is a game, give {header}."
        return NoResults(f"{grid.name}: there are no games below {headings}. {remedy}")
    if given := ", ".join(map(option, sorted(survey.flags.layout))):
        remedy = "Try without, or name more columns."
        return NoResults(f"{grid.name}: no reading of {headings} fits {given}. {remedy}")
    cause = "do not say who won"
    if survey.texts and survey.numbers and survey.is_roll(survey.texts[0]):
        cause += ". Each name comes once, as in a table of standings, and ratings need the games"
    return NoResults(f"{grid.name}: the columns {headings} ({grid.form}) {cause}.\n{advice()}")
