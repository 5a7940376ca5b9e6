"""`whist rate`: rank the players of a set of games."""

import sys
from collections.abc import Iterable
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, get_args

import typer

import rating
from rating.commands.files import Files, takes_files
from rating.commands.flags import (
    MODELLING,
    ContextFlag,
    MarginFlag,
    TeamFlag,
    context_names,
    one_of,
)
from rating.errors import RatingError
from rating.models.registry import MODELS, SolverName

_ROWS_ON_A_TERMINAL = 50

_question = partial(typer.Option, rich_help_panel="Questions")
_over_time = partial(typer.Option, rich_help_panel="Over time")
_modelling = partial(typer.Option, rich_help_panel=MODELLING)


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


@takes_files
def rate(
    files: Files,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Also write a page to share.")
    ] = None,
    format: Annotated[Format, typer.Option(help="How to print the results.")] = Format.table,
    top: Annotated[
        int | None,
        typer.Option(min=0, metavar="N", help="Rows of the table: 0 for all; 50 on a terminal."),
    ] = None,
    min_games: Annotated[
        int, typer.Option(min=0, metavar="N", help="Drop players with fewer, and their games.")
    ] = 0,
    predict: Annotated[
        tuple[str, str] | None,
        _question(metavar="SIDE SIDE", help="The chance of winning, as in Ana+Bo Cleo+Dirk."),
    ] = None,
    given: Annotated[
        list[str] | None,
        _question(metavar="NAME=VALUE", help="For --predict's first side, as in home=1."),
    ] = None,
    split: Annotated[
        str | None, _question(metavar="NAMES", help="The fairest sides, as in Ana,Bo,Cleo,Dirk.")
    ] = None,
    difference: Annotated[
        tuple[str, str] | None,
        _question(metavar="NAME NAME", help="How much stronger the first player is."),
    ] = None,
    compare: Annotated[
        bool, _question("--compare", help="Score the models on games that they did not see.")
    ] = False,
    drift: Annotated[
        str | None,
        _over_time(metavar="auto|SD", help="Let strengths change, by about this much in a year."),
    ] = None,
    newcomers: Annotated[
        bool, _over_time(help="With --drift, those who join later follow a learning curve.")
    ] = True,
    known: Annotated[
        Path | None,
        _over_time(metavar="FILE", help="Start from an earlier ranking, saved as csv or json."),
    ] = None,
    known_change: Annotated[
        float, _over_time(min=0, metavar="SD", help="How far strengths may have moved since then.")
    ] = 0,
    half_life: Annotated[
        float | None, _over_time(metavar="DAYS", help="A game this old counts half.")
    ] = None,
    model: Annotated[
        str | None, one_of([*MODELS, "all"], "hbt, or pl for finishing orders.")
    ] = None,
    prior: Annotated[
        str, _modelling(metavar="auto|none|SD", help="How far apart players are likely to be.")
    ] = "auto",
    context: ContextFlag = None,
    margin: MarginFlag = False,
    team: TeamFlag = "sum",
    solver: Annotated[
        str, one_of(get_args(SolverName), "The last three are the paper's updates.")
    ] = "auto",
    max_iterations: Annotated[
        int, _modelling(min=1, metavar="N", help="Stop the solver here at the latest.")
    ] = 10_000,
) -> None:
    """Rank the players, with the uncertainty of each rating.

    Most files need no flag: whist rate club.csv --report club.html
    """
    if format is Format.csv and (predict or split or difference or compare):
        raise RatingError("CSV holds only the ranking. Use --format table or json for the rest.")
    if given and not predict:
        raise RatingError("--given describes the game of --predict. Add --predict SIDE SIDE.")
    if known_change and not known:
        raise RatingError("--known-change widens the spreads of --known. Add --known FILE.")
    if not newcomers and drift is None:
        raise RatingError("--no-newcomers is about the fit of --drift. Add --drift auto.")
    if report:
        require_replaceable(report, files.paths)
    games = files.read(context=context_names(context))

    # Only now, since a large file is read while the libraries that these need are loaded.
    from rating.commands import printing, questions
    from rating.commands.known import read_known
    from rating.fitting.fit import fit_with
    from rating.fitting.options import FitOptions
    from rating.games.preparation import playable
    from rating.models.formula import suited_models

    games = playable(games)
    main, *others = suited_models(games)
    options = FitOptions.given(
        model=main if model in (None, "all") else model,
        prior=_number_or_word(prior),
        known=known and read_known(known, change=known_change, margin=margin),
        drift=drift and _number_or_word(drift),
        newcomers=newcomers,
        context=context_names(context),
        margin=margin,
        team=team,
        half_life=half_life,
        min_games=min_games,
        solver=solver,
        max_iterations=max_iterations,
    )
    fits = [fit := fit_with(games, options)]
    if model == "all":
        fits += [fit_with(games, questions.unadjusted(options, other)) for other in others]
    printing.warn(fits)

    answers = questions.Answers(
        difference=fit.difference(*difference) if difference else None,
        prediction=questions.prediction(fit, predict, given or []) if predict else None,
        split=fit.fairest_split(questions.named_side(split, fit)) if split else None,
        comparison=questions.comparison(fit) if compare else None,
        drift_trial=questions.drift_trial(fit) if compare else None,
    )
    if report:
        title = Path(files.paths[0]).stem.strip("-") or "Ratings"
        report.write_text(rating.html_report(games, fit, title=title), encoding="utf-8")
        print(f"Wrote {report}.", file=sys.stderr)

    if format is Format.json:
        print(printing.as_json(fits, answers))
    elif format is Format.csv:
        print(printing.as_csv(fits), end="")
    else:
        rows = _ROWS_ON_A_TERMINAL if top is None and sys.stdout.isatty() else top
        print(printing.as_text(fits, answers, rows or None))


def require_replaceable(report: Path, paths: Iterable[str | Path]) -> None:
    """An old page may go, but `--report *.csv` must not cost the first file."""
    if not report.is_file():
        return
    if report.resolve() in (Path(path).resolve() for path in paths):
        raise RatingError(f"{report} holds the games. Write the report to another file.")
    if report.suffix.lower() not in (".html", ".htm") and report.stat().st_size:
        raise RatingError(f"--report would replace {report}. Name a file that ends in .html.")


def _number_or_word(text: str) -> str | float:
    try:
        return float(text)
    except ValueError:
        return text.lower()
