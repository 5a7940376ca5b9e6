"""What the ranking can and cannot say, for a reader who is no statistician."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rating.diagnostics.diagnosis import Diagnosis
from rating.fitting.answers import Player, Score
from rating.fitting.fitted import Fit
from rating.fitting.ranking import FEW_GAMES
from rating.games.wording import listed

_CLEAR_LEAD = 0.95
_MOST_SETS = 3


class Finding(NamedTuple):
    is_good: bool
    text: str


def headline(fit: Fit, group: Sequence[Player]) -> str:
    """Who leads a group, and how surely."""
    level = [player.name for player in group if group[0].strength - player.strength < 1e-8]
    if len(level) > 1:
        return f"{listed(level)} share the lead."
    if len(group) == 1:
        return f"{level[0]} has met nobody."
    first, second = group[0].name, group[1].name
    chance = fit.difference(first, second).chance
    if chance >= _CLEAR_LEAD:
        return f"{first} is ahead of {second}, and very likely the stronger of the two."
    return f"{first} is ahead of {second}, and {chance:.0%} likely to be the stronger."


def findings(fit: Fit, diagnosis: Diagnosis, score: Score | None) -> Iterator[Finding]:
    yield _links(diagnosis)
    yield from _open_questions(fit, diagnosis)
    if few := [player.name for player in fit if player.games < FEW_GAMES]:
        who = "Everyone" if len(few) == len(fit.players) else listed(few)
        text = f"{who} played fewer than {FEW_GAMES} games. With so few, a rank is largely luck."
        yield Finding(False, text)
    if score:
        yield _foresight(score)
    yield from (Finding(False, note) for note in fit.notes)


def _links(diagnosis: Diagnosis) -> Finding:
    if len(diagnosis.groups) == 1:
        return Finding(True, "Games link everyone to everyone, so any two players can be compared.")
    return Finding(
        False,
        f"The players form {len(diagnosis.groups):,} groups that never met. The games say nothing "
        "of how one group compares with another, so each has its own ranking.",
    )


def _open_questions(fit: Fit, diagnosis: Diagnosis) -> Iterator[Finding]:
    texts = []
    for names, verb, how in [
        (diagnosis.never_lost, "lost", "strong"),
        (diagnosis.never_won, "won", "weak"),
    ]:
        if names and not diagnosis.finite:
            texts.append(
                f"{listed(names)} never {verb}. The games cannot say just how {how} that makes "
                "them, so the rating is a cautious guess."
            )
    if diagnosis.finite is False and not texts:
        texts.append(
            f"Some results all point one way, so the ratings of "
            f"{listed(diagnosis.rising + diagnosis.falling) or 'some players'} are partly a "
            "cautious guess. More games will settle them."
        )
    texts += [
        f"{listed(names)} always played together, so the games cannot tell them apart."
        for names in diagnosis.inseparable[:_MOST_SETS]
    ]
    explained = {name for names in diagnosis.inseparable[:_MOST_SETS] for name in names}
    if fit._options.known:  # That fixes the level, and with it an effect that only mirrors it.
        explained |= {name for name in diagnosis.undetermined if name not in fit}
    if others := [name for name in diagnosis.undetermined if name not in explained]:
        texts.append(
            f"The line-ups vary too little to pin down {listed(others)}. Changing partners and "
            "opponents will help."
        )
    yield from (Finding(False, text) for text in texts)
    if diagnosis.finite and diagnosis.unique:
        yield Finding(True, "Results and line-ups vary enough for the games to rate every player.")


def _foresight(score: Score) -> Finding:
    test = f"In games kept aside as a test, the favourite won {score.accuracy:.0%} of the time."
    if score.log_loss + 2 * score.se < math.log(2):
        return Finding(True, f"{test} The ratings clearly beat tossing a coin.")
    return Finding(False, f"{test} The ratings do not clearly beat tossing a coin.")
