"""What `whist rate` can be asked besides the ranking."""

from dataclasses import dataclass, replace

from rating.errors import RatingError
from rating.fitting.answers import Difference, Score, Split
from rating.fitting.evaluation import DriftTrial, cross_validate, try_drift
from rating.fitting.fitted import Fit
from rating.fitting.options import FitOptions
from rating.games.names import split_side
from rating.models.formula import suited_models


@dataclass(frozen=True)
class Answers:
    """Each under its key in the JSON, or `None` if it was not asked for."""

    difference: Difference | None = None
    prediction: Split | None = None
    split: Split | None = None
    comparison: dict[str, Score] | None = None
    drift_trial: DriftTrial | None = None


def prediction(fit: Fit, sides: tuple[str, str], given: list[str]) -> Split:
    first, second = (named_side(text, fit) for text in sides)
    chance = fit.predict(first, second, context=dict(map(_context_value, given)))
    return Split(first, second, chance)


def named_side(text: str, fit: Fit) -> tuple[str, ...]:
    return tuple(fit[name].name for name in ([text] if text in fit else split_side(text)))


def unadjusted(options: FitOptions, model: str) -> FitOptions:
    """Another model with the same games, prior and solver, but none of the adjustments."""
    return replace(options, model=model, known={}, drift=None, context=(), margin=False, team="sum")


def comparison(fit: Fit) -> dict[str, Score]:
    """Every plain model, and the adjusted one if the flags ask for any adjustment."""
    options = replace(fit._options, solver="auto", min_games=0)
    models = {name: unadjusted(options, name) for name in suited_models(fit._graph)}
    if options.adjustments:
        models[" + ".join([fit.model, *options.adjustments])] = options
    return cross_validate(fit._graph, models)


def drift_trial(fit: Fit) -> DriftTrial | None:
    return try_drift(fit._graph, replace(fit._options, min_games=0))


def _context_value(text: str) -> tuple[str, float | tuple[str, float]]:
    """`home=1` is a number, `contract=alone` a category, and `contract=-alone` the other side's."""
    name, _, value = text.partition("=")
    if not value:
        raise RatingError(f"--given takes NAME=VALUE, such as home=1, not {text!r}.")
    try:
        return name, float(value)
    except ValueError:
        return name, (value.removeprefix("-"), -1 if value.startswith("-") else 1)
