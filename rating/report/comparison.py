"""The ranking's model beside the others."""

from dataclasses import dataclass, replace

from rating.errors import RatingError
from rating.fitting.answers import Score
from rating.fitting.evaluation import cross_validate
from rating.fitting.fit import fit_with
from rating.fitting.fitted import Fit
from rating.fitting.options import FitOptions
from rating.games.hypergraph import Hypergraph
from rating.models.formula import suited_models
from rating.models.registry import MODELS, Model

# With fewer, a share of games foretold is mostly luck.
_FEWEST_TO_SCORE = 30


@dataclass(frozen=True)
class Column:
    """One model's ranks, and how it foretells games that it was not fitted to."""

    label: str
    about: str
    ranks: dict[str, int]
    score: Score | None


def _options_like(fit: Fit, games: Hypergraph) -> FitOptions:
    """The options that rate some of its games as `fit` rated them all."""
    return replace(
        fit._options,
        # Part of the games may have no finite maximum, even if the whole has.
        prior=fit.prior or "auto",
        context=tuple(name for name in fit._options.context if games.context[name].values.any()),
        min_games=0,
        solver="auto",
    )


def side_by_side(games: Hypergraph, fit: Fit) -> list[Column]:
    """The given fit first, then each other model with its defaults."""
    options, own = _options_like(fit, games), MODELS[fit.model]
    adjusted = bool(options.adjustments or fit.half_life)
    label, about = _label(own), own.about
    if adjusted:
        label, about = f"{label}+", f"{label}, adjusted as for the ranking."
    by_date = fit.drift is not None
    columns = [Column(label, about, _ranks(fit, fit), _score(games, options, by_date))]
    for model in map(MODELS.__getitem__, suited_models(games)):
        if model is own and not adjusted:
            continue
        try:
            other = fit_with(games, FitOptions(model.name))
        except RatingError:  # Such as pl, given a tie between three sides.
            continue
        score = _score(games, _options_like(other, games), by_date)
        columns.append(Column(_label(model), model.about, _ranks(other, fit), score))
    return columns


def _label(model: Model) -> str:
    """Short enough for a narrow column."""
    return model.title if model.only_counts else model.name.upper()


def _ranks(other: Fit, fit: Fit) -> dict[str, int]:
    """Ranks within the groups of `fit`. Equal strengths share a rank."""
    ranks: dict[str, int] = {}
    ahead: dict[int, list[str]] = {}
    strengths = other.strengths
    for name, strength in strengths.items():
        better = ahead.setdefault(fit[name].group, [])
        is_level = better and abs(strengths[better[-1]] - strength) < 1e-8
        ranks[name] = ranks[better[-1]] if is_level else len(better) + 1
        better.append(name)
    return ranks


def _score(games: Hypergraph, options: FitOptions, by_date: bool) -> Score | None:
    # What is known beforehand may come from these very games, as grades do: none is a fair test.
    if len(games) < _FEWEST_TO_SCORE or options.known:
        return None
    try:
        return cross_validate(games, {"only": options}, by_date=by_date)["only"]
    except RatingError:  # Too few clusters, or a context that one fold has to itself.
        return None
