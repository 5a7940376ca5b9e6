"""The synthetic experiments of the paper, run again."""

from simulations.paper.rerun import rerun_paper

__all__ = ["rerun_paper"]
