"""The answers to `whist rate`'s questions, as text."""

import math
from collections.abc import Iterator

from rating.commands.layout import table, wrapped
from rating.commands.questions import Answers
from rating.fitting.answers import Difference, Score, Split
from rating.fitting.evaluation import DriftTrial
from rating.games.names import tidy
from rating.games.wording import joined


def in_words(answers: Answers) -> Iterator[str]:
    if answers.difference:
        yield difference_text(answers.difference)
    if answers.prediction:
        yield _split("Prediction", answers.prediction)
    if answers.split:
        yield _split("Fairest split", answers.split)
    if answers.comparison:
        yield _comparison(answers.comparison)
    if answers.drift_trial:
        yield wrapped(_drift_trial(answers.drift_trial))


def difference_text(answer: Difference) -> str:
    first, second = tidy(answer.first), tidy(answer.second)
    interval = f"95% interval {answer.low:+z.2f} to {answer.high:+z.2f}"
    if math.isinf(answer.low):
        interval = "but the games cannot tell them apart"
    return (
        f"{first} less {second}: {answer.estimate:+z.2f}, {interval}.\n"
        f"The chance that {first} is the stronger is {_percent(answer.chance)}."
    )


def _split(title: str, answer: Split) -> str:
    return (
        f"{title}: {joined(answer.first)} ({_percent(answer.chance)}) "
        f"against {joined(answer.second)} ({_percent(1 - answer.chance)})."
    )


def _comparison(scores: dict[str, Score]) -> str:
    rows = [
        [
            tidy(name),
            f"{s.log_loss:.3f}",
            f"{s.se:.3f}",
            f"{s.accuracy:.1%}",
            f"{s.calibration_error:.1%}",
        ]
        for name, s in scores.items()
    ]
    header = ["On unseen games", "Log-loss", "SE", "Favourite won", "Calibration error"]
    return table(header, rows, left=[0]) + "\nLower is better. A coin has a log-loss of 0.693."


def _drift_trial(trial: DriftTrial) -> str:
    verdict = "Drift helps: use --drift auto." if trial.helps else "Drift does not clearly help."
    return (
        f"Foretelling the later games from the earlier, the log-loss is {trial.fixed.log_loss:.3f} "
        f"with fixed strengths and {trial.drifting.log_loss:.3f} with drifting ones. {verdict}"
    )


def _percent(chance: float) -> str:
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"
