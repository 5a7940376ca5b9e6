"""`whist demo`: the whole loop in one go."""

from pathlib import Path
from typing import Annotated

import typer

import rating
import simulations
from simulations.commands.progress import progress_bar
from whist.shell import command_line

DEALS = 6000
SEED = 1


def demo(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="For the match log and the report.")
    ] = Path("whist-demo"),
) -> None:
    """Let 17 bots of known skill play, and infer their order."""
    from rating.commands.layout import table
    from simulations.recovery.estimators import correlations
    from simulations.recovery.population import noise_dial, specs, true_skill

    out.mkdir(parents=True, exist_ok=True)
    log, page, dial = out / "demo.jsonl", out / "demo.html", noise_dial()
    print(
        f"{len(dial)} bots play {DEALS:,} deals. A bot's noise is its share of mistakes.\n",
        flush=True,
    )
    with progress_bar("deals", DEALS) as progress:
        # Resuming leaves alone any log that is not the demo's own.
        simulations.simulate(
            specs(dial), deals=DEALS, seed=SEED, out=log, resume=True, progress=progress
        )
        games = rating.read(log)
        diagnosis, fit = rating.check(games), rating.fit(games)
        page.write_text(rating.html_report(games, fit, title="Simulated demo"), encoding="utf-8")

    rows = [
        [name, f"{noise:.2f}", f"{rank}", f"{fit[name].rank}", f"{fit[name].strength:+z.2f}"]
        for rank, (name, noise) in enumerate(dial.items(), 1)
    ]
    found = correlations(fit.strengths, true_skill(dial))
    print(diagnosis, end="\n\n")
    print(table(["Bot", "Noise", "True rank", "Inferred rank", "Strength"], rows, left=[0]))
    print("\nCorrelation of strength with true skill:", end=" ")
    print(", ".join(f"{name.title()} {value:.3f}" for name, value in found._asdict().items()))
    print(f"\nOpen {page} in a browser. Then try:")
    for words in ("rate", log, "--model", "all"), ("replay", log, "--deal", 1), ("play",):
        print(f"  {command_line('whist', *words)}")
