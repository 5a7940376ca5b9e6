"""The ways in which results are written. Each module proposes readings, and can read them.

A module has `propose(survey)`, and `FLAGS`: the layout flags that it takes. Where readings give
the same winners, that of the earlier module is taken.
"""

from rating.errors import RatingError, option
from rating.readers.evidence.survey import Survey
from rating.readers.flags import ReadingFlags
from rating.readers.layouts import ordered
from rating.readers.layouts.lineups import against_rest, entries, roles
from rating.readers.layouts.proposal import Proposal
from rating.readers.layouts.sheets import matrix, recognition
from rating.readers.layouts.two_sides import versus

_MODULES = ordered, versus, entries, roles, against_rest, matrix, recognition


def check_flags(flags: ReadingFlags) -> None:
    if not any(flags.layout <= module.FLAGS for module in _MODULES):
        given = ", ".join(map(option, sorted(flags.layout)))
        raise RatingError(f"These describe different layouts: {given}. Give those of one only.")


def propose(survey: Survey) -> list[Proposal]:
    """Every reading that the flags allow and the columns suggest."""
    allowed = (module for module in _MODULES if survey.flags.layout <= module.FLAGS)
    return [proposal for module in allowed for proposal in module.propose(survey)]
