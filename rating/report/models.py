"""The ranking's model beside the others."""

from dataclasses import dataclass
from typing import Any

from rating.errors import RatingError
from rating.fitting import fit as fitting
from rating.fitting.answers import Score
from rating.fitting.evaluation import compare, suited_models
from rating.fitting.results import Fit
from rating.games.hypergraph import Hypergraph

# With fewer, a share of games foretold is mostly luck.
_FEWEST_TO_SCORE = 30

ABOUT = {
    "hbt": "A side is as strong as its players' strengths added up.",
    "gbt": "A side's strongest player counts the most.",
    "bt": "Each winner is taken to have beaten each loser.",
    "pl": "The winner is drawn from all sides, the second from the rest, and so on.",
    "winrate": "The share of games won, whoever they were with and against.",
}


@dataclass(frozen=True)
class Column:
    """One model's ranks, and how it foretells games that it was not fitted to."""

    label: str
    about: str
    ranks: dict[str, int]
    score: Score | None


def options_like(fit: Fit, games: Hypergraph) -> dict[str, Any]:
    """The arguments that rate these games as `fit` rated its own."""
    columns = dict.fromkeys(effect.column for effect in fit.effects)
    return {
        "model": fit.model,
        # Part of the games may have no finite maximum, even if the whole has.
        "prior": fit.prior or "auto",
        "context": [name for name in columns if games.context[name].values.any()],
        "margin": fit.margin,
        "team": fit.team,
        "half_life": fit.half_life,
    }


def side_by_side(games: Hypergraph, fit: Fit) -> list[Column]:
    """The given fit first, then each other model with its defaults."""
    options = options_like(fit, games)
    adjusted = bool(fit.effects or fit.margin or fit.half_life or fit.team != "sum")
    label, about = _label(fit.model), ABOUT[fit.model]
    if adjusted:
        label, about = f"{label}+", f"{label}, adjusted as for the ranking."
    columns = [Column(label, about, _ranks(fit, fit), _score(games, options))]
    for model in suited_models(games):
        if model == fit.model and not adjusted:
            continue
        try:
            other = fitting.fit(games, model)
        except RatingError:  # Such as pl, given a tie between three sides.
            continue
        score = _score(games, {"model": model, "prior": other.prior})
        columns.append(Column(_label(model), ABOUT[model], _ranks(other, fit), score))
    return columns


def _label(model: str) -> str:
    return "Win rate" if model == "winrate" else model.upper()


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


def _score(games: Hypergraph, options: dict[str, Any]) -> Score | None:
    if len(games) < _FEWEST_TO_SCORE:
        return None
    try:
        return compare(games, {"only": options})["only"]
    except RatingError:  # Too few clusters, or a context that one fold has to itself.
        return None
