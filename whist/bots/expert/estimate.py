"""What a search hands out."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Estimate:
    """What a seat can expect from an action, as `ExpertBot.estimates` gives it.

    Attributes:
        points: The seat's points for the deal, on average.
        win_chance: From 0 to 1. A void deal counts as no win, and each of the two results of a
            double misère as half of one.

    >>> import whist
    >>> deal = whist.Deal.shuffled(seed=7)
    >>> estimates = whist.ExpertBot(effort=16).estimates(deal.view(deal.to_act))
    >>> estimates[whist.Call.SOLO_CHELEM]
    Estimate(points=-180.0, win_chance=0.0)
    """

    points: float
    win_chance: float
