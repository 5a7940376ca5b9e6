"""`whist try`: check a bot before a long run."""

from textwrap import fill, indent
from typing import TYPE_CHECKING, Annotated

import typer

import simulations
import whist
from simulations.commands import flags

if TYPE_CHECKING:
    from simulations.trial.trial import Finding, Trial


def try_bot(
    spec: Annotated[str, typer.Argument(metavar="SPEC", help="The bot, such as mine.py.")],
    seed: flags.SeedFlag = 0,
    rules: flags.RulesFile = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="A decision that takes longer is a hang.")
    ] = 5,
    in_process: flags.InProcess = False,
    format: flags.FormatFlag = flags.Format.table,
) -> None:
    """Try a bot on every contract and phase, in seconds.

    The exit code is 1 if anything was found.
    """
    from rating.commands.layout import to_json

    trial = simulations.try_bot(
        spec,
        seed=seed,
        rules=whist.Rules.from_toml(rules) if rules else whist.Rules(),
        time_limit=time_limit,
        in_process=in_process,
    )
    house_rules = f", rules=whist.Rules.from_toml({str(rules)!r})" if rules else ""
    text = _as_text(trial, f"seed={seed}{house_rules}")
    print(to_json(trial) if format is flags.Format.json else text)
    if trial.findings:
        raise typer.Exit(1)


def _as_text(trial: "Trial", keywords: str) -> str:
    heading = (
        f"{trial.bot} was asked for {trial.decisions:,} decisions, in {len(trial.phases)} phases "
        f"and {len(trial.contracts)} contracts.\nOne took {1000 * trial.mean_seconds:,.1f} ms on "
        f"average, and {1000 * trial.most_seconds:,.1f} ms at most."
    )
    findings = [_finding(finding, keywords) for finding in trial.findings]
    sound = "No errors, illegal actions, slowness or unrepeatable choices."
    return "\n\n".join([heading, *(findings or [sound])])


def _finding(finding: "Finding", keywords: str) -> str:
    from rating.games.wording import counted

    where = [*finding.phases, *(kind.label for kind in finding.contracts)]
    title = f"{finding.kind.title()}: {counted(finding.decisions, 'decision')} ({', '.join(where)})"
    again = f"deal = whist.parse_deal({finding.position!r}, number={finding.number}, {keywords})"
    body = f"{finding.traceback or finding.detail}\nThe first was in:\n{again}"
    return f"{fill(title, 80, subsequent_indent='    ')}\n{indent(body, '  ')}"
