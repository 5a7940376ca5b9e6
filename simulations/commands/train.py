"""`whist train`: make the weights of the `learned` bot from nothing."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from simulations.commands.progress import progress_bar
from whist.errors import WhistError

SHIPPED_DEALS = 750_000


def train(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="For the weights, a checkpoint and a plot.")
    ] = Path("training"),
    deals: Annotated[
        int, typer.Option(metavar="N", min=1, help="How many deals of self-play.")
    ] = SHIPPED_DEALS,
    seed: Annotated[
        int, typer.Option(metavar="S", min=0, help="Of the deals and the first weights.")
    ] = 0,
    rules: Annotated[
        Path | None, typer.Option(metavar="FILE", help="House rules to learn, in TOML.")
    ] = None,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on from the checkpoint in --out.")
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="J", min=1, help="Threads; one a core by default, up to 4."),
    ] = None,
) -> None:
    """Train the learned bot from nothing, by self-play."""
    if not (find_spec("jax") and find_spec("optax")):
        raise WhistError("training needs the extra `train`: pip install '.[train]' in a checkout")
    from simulations.training import rounds
    from simulations.training.checkpoint import Run
    from whist.game.rules import NAMUR, Rules

    run = Run(deals=deals, seed=seed, rules=Rules.from_toml(rules) if rules else NAMUR)
    has_begun = (out / rounds.CHECKPOINT).exists()
    if resume and not has_begun:
        raise WhistError(f"{out} holds no checkpoint to go on from: leave out --resume to begin")
    if not resume and (has_begun or (out / rounds.WEIGHTS).exists()):
        raise WhistError(f"{out} holds a run already: add --resume, or give another --out")
    out.mkdir(parents=True, exist_ok=True)
    with progress_bar("deals", deals) as progress:
        run = rounds.train(run, out, jobs or os.cpu_count() or 1, progress)
    last = run.strengths[-1]
    print(
        f"Trained on {last.deals:,} deals in {last.minutes:,.0f} minutes.\n"
        f"Gain on the heuristic: {last.wins:+.1f} ± {last.wins_margin:.1f} wins in 100 deals, "
        f"and {last.points:+.1f} ± {last.points_margin:.1f} points a deal.\n"
        f"Its strength against time: {out / rounds.PLOT}\n"
        f"Play it as the bot learned:weights={out / rounds.WEIGHTS}"
    )
