"""Fits as text, CSV and JSON."""

import csv
import io
import sys
from collections.abc import Iterator, Sequence
from dataclasses import fields
from itertools import groupby

from rating.commands.layout import plain, table, to_json, wrapped
from rating.commands.questions import Answers
from rating.commands.replies import in_words
from rating.fitting.answers import Player
from rating.fitting.evaluation import agreement
from rating.fitting.fitted import Fit
from rating.fitting.ranking import FEW_GAMES
from rating.games.names import tidy
from rating.games.spreadsheet import escape_cell
from rating.games.wording import counted, figure, trends_in_words
from rating.models.registry import MODELS

_SUMMARY = (
    "model",
    "converged",
    "games",
    "prior",
    "margin",
    "team",
    "half_life",
    "solver",
    "log_likelihood",
)
_LONGEST_NAME = 40


def warn(fits: Sequence[Fit]) -> None:
    """Tell standard error what is amiss, each thing once."""
    problems = fits[0]._diagnosis.problems
    lines = [" ".join(problems) + " `whist check` says more."] if problems else []
    lines += fits[0].notes
    for fit in fits[1:]:
        lines += [f"{fit.model}: {note}" for note in fit.notes if note not in fits[0].notes]
    for line in lines:
        print(wrapped(f"Warning: {line}", sys.stderr), file=sys.stderr)


def as_json(fits: Sequence[Fit], answers: Answers) -> str:
    """With several fits, the first stands at the top level too."""
    keys = (*_SUMMARY, "interval_method", "notes", "effects", "players")
    each = {
        fit.model: {key: getattr(fit, key) for key in keys} | {"iterations": len(fit.history)}
        for fit in fits
    }
    document = {
        **each[fits[0].model],
        "problems": fits[0]._diagnosis.problems,
    }
    document |= {key: answer for key, answer in vars(answers).items() if answer}
    if (fit := fits[0]).drift:
        histories = [fit.history_of(name) for name in fit.strengths]
        document.update(
            drift=fit.drift, improved=fit.improved, declined=fit.declined, histories=histories
        )
    if len(fits) > 1:
        converged = all(fit.converged for fit in fits)
        document.update(model="all", converged=converged, models=each, correlations=agreement(fits))
    return to_json(document)


def as_csv(fits: Sequence[Fit]) -> str:
    """A row for each player and model."""
    numbers = [field.name for field in fields(Player) if field.name != "name"]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["name", *numbers, "model"])
    for fit in fits:
        for player in fit:
            cells = (plain(getattr(player, number)) for number in numbers)
            writer.writerow([escape_cell(player.name), *cells, fit.model])
    return text.getvalue()


def as_text(fits: Sequence[Fit], answers: Answers, most_rows: int | None) -> str:
    fit = fits[0]
    blocks = [_heading(fits), *_rankings(fits, most_rows)]
    if len(fits) > 1:
        blocks.append(_correlations(fits))
    if fit.effects:
        blocks.append(_effects(fit))
    if fit.drift:
        blocks.append(
            "\n".join(map(wrapped, [str(fit.drift), trends_in_words(fit.improved, fit.declined)]))
        )
    blocks += in_words(answers)
    return "\n\n".join(blocks)


def _heading(fits: Sequence[Fit]) -> str:
    fit = fits[0]
    title = "Rankings" if len(fits) > 1 else MODELS[fit.model].title
    if len(fits) == 1 and fit.margin:
        title += " on margins"
    if len(fits) == 1 and fit.drift:
        title += f" with drift, on {fit.drift.today}"
    details = [f"{counted(fit.games, 'game')} among {counted(len(fit.players), 'player')}"]
    if len(fits) == 1 and not MODELS[fit.model].only_counts:
        details.append(f"prior {fit.prior:.2g}" if fit.prior else "no prior")
        if fit._options.known:
            details.append(f"{sum(map(fit.__contains__, fit._options.known)):,} known beforehand")
        details.append(f"intervals by {fit.interval_method}")
    if not all(each.converged for each in fits):
        details.append("NOT CONVERGED")
    return f"{title}: {', '.join(details)}"


def _rankings(fits: Sequence[Fit], most_rows: int | None) -> Iterator[str]:
    """A table for each group, then a key to what they mark and leave out."""
    fit = fits[0]
    shown = fit.players[:most_rows]
    for group, members in groupby(shown, lambda player: player.group):
        players = list(members)
        ranking = _side_by_side(fits, players) if len(fits) > 1 else _ranking(fit, players)
        if fit.players[-1].group > 1:
            ranking = f"Group {group}, which never met the others\n{ranking}"
        yield ranking
    key = []
    if any(player.games < FEW_GAMES for player in shown):
        key.append(f"* under {FEW_GAMES} games")
    if len(shown) < len(fit.players):
        key.append(f"{len(fit.players) - len(shown):,} more: --top 0 shows everyone")
    if key:
        yield "\n".join(key)


def _ranking(fit: Fit, players: Sequence[Player]) -> str:
    model = MODELS[fit.model]
    measure, style = (model.title, ".0%") if model.only_counts else ("Strength", "+z.2f")
    header = ["Rank", "Player", measure, "95% interval", "Could rank", "Games", "Wins"]
    rows = [
        [
            f"{player.rank}",
            _name(player),
            f"{player.strength:{style}}",
            f"{player.low:{style}} to {player.high:{style}}",
            _rank_range(player),
            figure(player.games),
            figure(player.wins),
        ]
        for player in players
    ]
    return table(header, rows, left=[1])


def _rank_range(player: Player) -> str:
    best, worst = player.best_rank, player.worst_rank
    return f"{best}-{worst}" if worst > best else f"{best}"


def _side_by_side(fits: Sequence[Fit], players: Sequence[Player]) -> str:
    """Who holds each rank under each model, as in the paper's table."""
    group = [player.name for player in fits[0] if player.group == players[0].group]
    columns = [sorted(map(fit.__getitem__, group), key=lambda player: player.rank) for fit in fits]
    rows = [
        [f"{rank + 1}", *(_name(column[rank]) for column in columns)]
        for rank in range(len(players))
    ]
    header = ["Rank", *(MODELS[fit.model].title for fit in fits)]
    return table(header, rows, left=range(1, len(header)))


def _correlations(fits: Sequence[Fit]) -> str:
    measures = agreement(fits)
    rows = [
        [
            f"{MODELS[one.model].title} and {MODELS[other.model].title}",
            *(f"{by[one.model][other.model]:.3f}".replace("nan", "-") for by in measures.values()),
        ]
        for place, one in enumerate(fits)
        for other in fits[place + 1 :]
    ]
    return table(["Correlation", *map(str.title, measures)], rows, left=[0])


def _effects(fit: Fit) -> str:
    rows = [
        [
            tidy(f"{effect.column} {effect.category}"),
            f"{effect.estimate:+#.3g}",
            f"{effect.low:+#.3g} to {effect.high:+#.3g}",
            figure(effect.games),
        ]
        for effect in fit.effects
    ]
    return table(["Context", "Effect", "95% interval", "Games"], rows, left=[0])


def _name(player: Player) -> str:
    name = tidy(player.name)
    if len(name) > _LONGEST_NAME:  # Keep both ends, since long names often differ only at one.
        name = f"{name[: _LONGEST_NAME // 2 - 3]}...{name[-_LONGEST_NAME // 2 :]}"
    return f"{name} *" if player.games < FEW_GAMES else name
