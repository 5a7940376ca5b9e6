"""`whist rate`: rank the players of a set of games."""

import sys
import warnings
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import rating
from rating.commands.files import Files, takes_files
from rating.commands.options import ContextFlag, Team, TeamFlag, context_names, default_model
from rating.errors import RatingError, RatingWarning
from rating.games.names import split_side

if TYPE_CHECKING:
    from rating.commands.printing import Answers
    from rating.games.hypergraph import Hypergraph

_ROWS_ON_A_TERMINAL = 50


class Model(StrEnum):
    hbt = "hbt"
    gbt = "gbt"
    bt = "bt"
    pl = "pl"
    winrate = "winrate"
    all = "all"


class Solver(StrEnum):
    auto = "auto"
    newton = "newton"
    lbfgs = "lbfgs"
    newman = "newman"
    zermelo = "zermelo"
    huang = "huang"


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


@takes_files
def rate(
    files: Files,
    model: Annotated[
        Model | None, typer.Option(help="hbt unless given, or pl for finishing orders.")
    ] = None,
    prior: Annotated[
        str,
        typer.Option(metavar="auto|none|SD", help="How far apart players are likely to be."),
    ] = "auto",
    format: Annotated[Format, typer.Option(help="How to print the results.")] = Format.table,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Also write a page to share.")
    ] = None,
    top: Annotated[
        int | None,
        typer.Option(min=0, metavar="N", help="Rows of the table: 0 for all; 50 on a terminal."),
    ] = None,
    context: ContextFlag = None,
    margin: Annotated[
        bool, typer.Option("--margin", help="Rate by how much games were won, not only who won.")
    ] = False,
    team: TeamFlag = Team.sum,
    half_life: Annotated[
        float | None, typer.Option(metavar="DAYS", help="A game this old counts half.")
    ] = None,
    min_games: Annotated[
        int, typer.Option(min=0, metavar="N", help="Drop players with fewer, and their games.")
    ] = 0,
    predict: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="SIDE SIDE", help="The chance of winning, as in Ana+Bo Cleo+Dirk."),
    ] = None,
    given: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUE", help="The first side's context in --predict, such as home=1."
        ),
    ] = None,
    split: Annotated[
        str | None, typer.Option(metavar="NAMES", help="The fairest sides, as in Ana,Bo,Cleo,Dirk.")
    ] = None,
    difference: Annotated[
        tuple[str, str] | None,
        typer.Option(metavar="NAME NAME", help="How much stronger the first player is."),
    ] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Score the models on games that they did not see.")
    ] = False,
    solver: Annotated[
        Solver, typer.Option(help="newman, zermelo and huang are the paper's updates.")
    ] = Solver.auto,
    max_iterations: Annotated[
        int, typer.Option(min=1, metavar="N", help="Stop the solver here at the latest.")
    ] = 10_000,
) -> None:
    """Rank the players, with the uncertainty of each rating."""
    from rating.commands import printing
    from rating.fitting.evaluation import suited_models
    from rating.games.preparation import among_regulars, playable

    if format is Format.csv and (predict or split or difference or compare):
        raise RatingError("CSV holds only the ranking. Use --format table or json for the rest.")
    if given and not predict:
        raise RatingError("--given describes the game of --predict. Add --predict SIDE SIDE.")
    if report and report.is_file():
        _require_replaceable(report, files)
    names = context_names(context)
    common = {"prior": _prior(prior), "half_life": half_life, "max_iterations": max_iterations}
    adjustments = {"context": names, "margin": margin, "team": team.value}
    games = playable(files.read(context=names))
    regulars = among_regulars(games, min_games)

    main, *others = suited_models(games) if model is Model.all else [model or default_model(games)]
    options: dict[str, Any] = {**common, "solver": solver.value, "min_games": min_games}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The solver", RatingWarning)  # The notes say so below.
        fit = rating.fit(games, str(main), **options, **adjustments)  # type: ignore[arg-type]
        fits = [fit, *(rating.fit(games, other, **options) for other in others)]
    problems = _problems(regulars, fit, names)
    printing.warn(problems, fits)

    answers: Answers = {}
    if difference:
        answers["difference"] = fit.difference(*difference)
    if predict:
        first, second = (_side(text, fit) for text in predict)
        chance = fit.predict(first, second, context=dict(map(_context_value, given or ())))
        answers["prediction"] = rating.Split(first, second, chance)
    if split:
        answers["split"] = fit.fairest_split(_side(split, fit))
    if compare:
        answers["comparison"] = _compare(regulars, fit.model, common, adjustments)
    if report:
        title = Path(files.paths[0]).stem.strip("-") or "Ratings"
        report.write_text(rating.html_report(games, fit, title=title), encoding="utf-8")
        print(f"Wrote {report}.", file=sys.stderr)

    if format is Format.json:
        print(printing.as_json(fits, problems, answers))
    elif format is Format.csv:
        print(printing.as_csv(fits), end="")
    else:
        rows = _ROWS_ON_A_TERMINAL if top is None and sys.stdout.isatty() else top
        print(printing.as_text(fits, answers, rows or None))


def _require_replaceable(report: Path, files: Files) -> None:
    """An old page may go, but `--report *.csv` must not cost the first file."""
    if report.resolve() in (Path(path).resolve() for path in files.paths):
        raise RatingError(f"{report} holds the games. Write the report to another file.")
    if report.suffix.lower() not in (".html", ".htm") and report.stat().st_size:
        raise RatingError(f"--report would replace {report}. Name a file that ends in .html.")


def _prior(text: str) -> str | float:
    try:
        return float(text)
    except ValueError:
        return text.lower()


def _problems(games: "Hypergraph", fit: "rating.Fit", context: list[str]) -> tuple[str, ...]:
    """The findings of `whist check` that bear on this fit."""
    found = rating.check(games, fit.model, context=context, team=fit.team)
    if fit.margin or fit.model == "winrate":  # Neither can run away.
        found = replace(found, finite=True, unique=found.unique if fit.margin else True)
    return found.problems


def _side(text: str, fit: "rating.Fit") -> tuple[str, ...]:
    return tuple(fit[name].name for name in ([text] if text in fit else split_side(text)))


def _context_value(text: str) -> tuple[str, float | tuple[str, float]]:
    """`home=1` is a number, `contract=alone` a category, and `contract=-alone` the other side's."""
    name, _, value = text.partition("=")
    if not value:
        raise RatingError(f"--given takes NAME=VALUE, such as home=1, not {text!r}.")
    try:
        return name, float(value)
    except ValueError:
        return name, (value.removeprefix("-"), -1 if value.startswith("-") else 1)


def _compare(
    games: "Hypergraph", model: str, common: dict[str, Any], adjustments: dict[str, Any]
) -> "dict[str, rating.Score]":
    """Every plain model, and the adjusted one if the flags ask for any adjustment."""
    from rating.fitting.evaluation import suited_models

    models = {name: {"model": name, **common} for name in suited_models(games)}
    extras = list(adjustments["context"])
    if adjustments["margin"]:
        extras.append("margin")
    if adjustments["team"] == "mean":
        extras.append("team mean")
    if extras:
        models[" + ".join([model, *extras])] = {"model": model, **common, **adjustments}
    return rating.compare(games, models)
