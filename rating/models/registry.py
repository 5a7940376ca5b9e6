"""Every model, with what it can do. Code asks a model's entry, never its name.

Likelihoods are named rather than imported, so that `whist --help` can list the models quickly.
"""

from dataclasses import dataclass
from typing import Literal

from rating.errors import RatingError

ModelName = Literal["hbt", "gbt", "pl", "bt", "winrate"]
SolverName = Literal["auto", "newton", "lbfgs", "newman", "zermelo", "huang"]
Team = Literal["sum", "mean"]
# The options of a fit that only some models take.
Adjustment = Literal["context", "margin", "known", "drift"]


@dataclass(frozen=True)
class Model:
    name: str
    title: str
    # One sentence for someone who is no statistician.
    about: str
    # The subclass of `Likelihood`, as `module:Class`. A model without one only counts.
    likelihood: str | None = None
    # Likewise, for sides that have the mean of their players' strengths rather than the sum.
    mean_likelihood: str | None = None
    # The paper's updates that its likelihood's `sweep` knows.
    updates: tuple[SolverName, ...] = ()
    adjusts_for: tuple[Adjustment, ...] = ()
    # Whether a game may have more than two sides, and whether those may all tie.
    takes_orders: bool = False
    takes_tied_orders: bool = False
    # Whether it is another model over again when every game has two sides.
    is_only_for_orders: bool = False
    # Whether a lead in strength is the log-odds of winning.
    is_logistic: bool = False

    @property
    def only_counts(self) -> bool:
        """Its strengths are shares of games won, with no prior and no solver."""
        return self.likelihood is None


# The first one that suits a set of games is the command line's default.
_ENTRIES = (
    Model(
        "hbt",
        "HBT",
        "A side is as strong as its players' strengths added up.",
        likelihood="rating.models.hbt:HypergraphBradleyTerry",
        mean_likelihood="rating.models.hbt:MeanHypergraphBradleyTerry",
        updates=("newman",),
        adjusts_for=("context", "margin", "known", "drift"),
        is_logistic=True,
    ),
    Model(
        "gbt",
        "GBT",
        "A side's strongest player counts the most.",
        likelihood="rating.models.gbt:GeneralisedBradleyTerry",
        updates=("newman", "huang"),
        adjusts_for=("known",),
    ),
    Model(
        "pl",
        "Plackett-Luce",
        "The winner is drawn from all sides, the second from the rest, and so on.",
        likelihood="rating.models.pl:PlackettLuce",
        updates=("newman",),
        adjusts_for=("known", "drift"),
        takes_orders=True,
        is_only_for_orders=True,
        is_logistic=True,
    ),
    Model(
        "bt",
        "BT",
        "Each winner is taken to have beaten each loser.",
        likelihood="rating.models.bt:BradleyTerry",
        updates=("newman", "zermelo"),
        adjusts_for=("context", "margin", "known", "drift"),
        takes_orders=True,
        takes_tied_orders=True,
        is_logistic=True,
    ),
    Model(
        "winrate",
        "Win rate",
        "The share of games won, whoever they were with and against.",
        takes_orders=True,
        takes_tied_orders=True,
    ),
)
MODELS = {model.name: model for model in _ENTRIES}


def model_named(name: str) -> Model:
    if not isinstance(name, str) or name not in MODELS:
        raise RatingError(f"There is no model {name!r}. Choose from {', '.join(MODELS)}.")
    return MODELS[name]
