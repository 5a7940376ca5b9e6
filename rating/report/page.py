"""Gathering what the page shows, and filling in its template.

The plots are HTML and SVG, not pictures, so they fit any screen and their names stay text.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

import jinja2
import numpy as np
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from rating.errors import RatingError
from rating.fitting.answers import Player
from rating.fitting.fitted import Fit
from rating.fitting.ranking import FEW_GAMES
from rating.games.hypergraph import Game, Hypergraph, games_among
from rating.games.names import tidy
from rating.games.preparation import playable
from rating.games.wording import counted, figure, listed, trends_in_words
from rating.report import tallies
from rating.report.comparison import side_by_side
from rating.report.findings import findings, headline
from rating.report.scale import Scale
from rating.report.sections import Section, figure_columns
from rating.report.timeline import timeline

# Past this many players, the sections below the ranking keep to those who played most.
_MOST_IN_DETAIL = 500


@dataclass(frozen=True)
class Group:
    """Players linked by games, best first. Each group has an axis of its own."""

    number: int
    players: Sequence[Player]
    in_detail: Sequence[Player]
    mean: float
    headline: str


def html_report(
    games: Hypergraph | Iterable[Game],
    fit: Fit,
    *,
    title: str = "Ratings",
    sections: Sequence[Section] = (),
) -> str:
    """A self-contained web page on a fit.

    Args:
        games: Those that `fit` rated.
        fit: The ranking to show.
        title: The page's heading.
        sections: Parts of your own, which follow the ranking.

    Returns:
        The page's text. Save it as UTF-8.

    Raises:
        RatingError: If `fit` was made from other games.

    >>> import rating
    >>> games, _ = rating.synthetic_games(players=4, games=20)
    >>> "<h1>Lunch table</h1>" in rating.html_report(games, rating.fit(games), title="Lunch table")
    True
    """
    _require_rated(playable(games), fit)
    # The page takes dozens of small fits, in which BLAS's threads only wait for one another.
    with threadpool_limits(1, user_api="blas"):
        return _render(fit, title, list(sections))


def _render(fit: Fit, title: str, sections: Sequence[Section]) -> str:
    graph, diagnosis = fit._graph, fit._diagnosis
    models, groups = side_by_side(graph, fit), _groups(fit)
    days = [] if graph.dates is None else np.unique(graph.dates[~np.isnat(graph.dates)]).tolist()
    return _template().render(
        title=title,
        fit=fit,
        model=fit._options.formula.model,
        is_informed=bool(fit._options.known),
        sections=sections,
        days=days,
        groups=groups,
        models=models,
        timeline=timeline(fit, (player.name for group in groups for player in group.in_detail)),
        partners=tallies.partners(graph),
        opponents=tallies.opponents(graph),
        contracts=tallies.contracts(graph),
        findings=findings(fit, diagnosis, models[0].score),
        level_is_free=diagnosis.level_is_free,
        diagnosis=str(diagnosis).splitlines(),
    )


def _require_rated(games: Hypergraph, fit: Fit) -> None:
    """The fit's games must be these, less any that `min_games` left out."""
    is_rated = np.array([name in fit.strengths for name in games.players])
    rated = games.select(games_among(games, is_rated))
    if len(rated.players) < len(fit.strengths) or not math.isclose(rated.weights.sum(), fit.games):
        raise RatingError("This fit was made from other games. Pass the games that were rated.")


def _groups(fit: Fit) -> list[Group]:
    regulars = set(sorted(fit, key=lambda player: -player.games)[:_MOST_IN_DETAIL])
    groups = []
    for number, members in groupby(fit, lambda player: player.group):
        players = list(members)
        in_detail = [player for player in players if player in regulars]
        mean = fmean(player.strength for player in players)
        groups.append(Group(number, players, in_detail, mean, headline(fit, players)))
    return groups


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rating.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: tidy(value) if type(value) is str else value,
    )
    environment.globals.update(
        FEW_GAMES=FEW_GAMES,
        scale_around=Scale.around,
        figure_columns=figure_columns,
        trends_in_words=trends_in_words,
    )
    environment.filters.update(
        counted=counted,
        listed=listed,
        figure=figure,
        percent=lambda share: f"{share:.0%}".replace("-", "−"),
        signed=_signed,
        day=lambda date: f"{date.day} {date:%b %Y}",
    )
    return environment.get_template("page.html")


def _signed(number: float, form: str = ".2f") -> str:
    text = f"{abs(number):{form}}".replace("inf", "∞")
    return text if not text.strip("0.%") else ("+" if number > 0 else "−") + text
