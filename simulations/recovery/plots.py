"""The recovery study as pictures."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from simulations.recovery.estimators import ADJUSTED, GRADED, PLAIN
from simulations.recovery.graded import ESTIMATORS
from simulations.recovery.summary import Accuracy, Recovery

_HEADLINE = (
    *((estimator, "balanced") for estimator in ("winrate", PLAIN, ADJUSTED, GRADED)),
    (ADJUSTED, "duplicate"),
)
_PANELS = {
    "spearman": "Spearman with true skill",
    "reference_pearson": "Pearson with the reference strengths",
    "coverage": "Coverage of 95% intervals",
    "log_loss": "Held-out log-loss",
}


def save_plots(study: Recovery, folder: Path) -> list[Path]:
    paths = [folder / "recovery.png", folder / "estimators.png"]
    for figure, path in zip((_headline(study), _panels(study)), paths, strict=True):
        figure.savefig(path, dpi=110)
    return paths


def _headline(study: Recovery) -> Figure:
    figure = Figure(figsize=(7.5, 4.2), layout="constrained")
    axes = figure.subplots()
    tried = {(row.estimator, row.seating) for row in study.accuracy}
    for estimator, seating in filter(tried.__contains__, _HEADLINE):
        rows = _curve(axes, study, estimator, seating, "spearman")
        if seating == "balanced" and estimator != "winrate":
            low, high = zip(*(row.spearman_quartiles for row in rows), strict=True)
            sizes, colour = [row.deals for row in rows], _colour(estimator)
            axes.fill_between(sizes, low, high, color=colour, alpha=0.15, linewidth=0)
    axes.set_ylabel("Spearman correlation with true skill")
    axes.set_title(
        f"{study.players} simulated players, {study.population} field: "
        f"median and quartiles of up to {study.replications} tournaments"
    )
    axes.legend(loc="lower right", frameon=False)
    return figure


def _panels(study: Recovery) -> Figure:
    figure = Figure(figsize=(10, 7.5), layout="constrained")
    estimators = list(dict.fromkeys(row.estimator for row in study.accuracy))
    for axes, (metric, title) in zip(figure.subplots(2, 2).flat, _PANELS.items(), strict=True):
        for estimator in estimators:
            _curve(axes, study, estimator, "balanced", metric)
        axes.set_title(title)
    figure.axes[2].axhline(0.95, color="black", linewidth=0.8)
    figure.legend(figure.axes[0].lines, estimators, loc="outside lower center", ncols=4)
    return figure


def _curve(
    axes: Axes, study: Recovery, estimator: str, seating: str, metric: str
) -> list[Accuracy]:
    rows = [row for row in study.accuracy if (row.estimator, row.seating) == (estimator, seating)]
    sizes, is_duplicate = [row.deals for row in rows], seating == "duplicate"
    axes.semilogx(
        sizes,
        [getattr(row, metric) for row in rows],
        "o--" if is_duplicate else "o-",
        markersize=3,
        color=_colour(estimator),
        label=estimator + ", duplicate" * is_duplicate,
    )
    axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
    axes.set_xticks([], minor=True)
    axes.set_xlabel("Deals")
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    return rows


def _colour(estimator: str) -> str:
    return f"C{(7, 6, 4, 0, 9, 8, 1, 3, 2)[ESTIMATORS.index(estimator)]}"
