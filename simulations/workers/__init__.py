"""Spread work over this machine's cores, or over a Dask cluster."""

from simulations.workers.spreading import parallel, spread

__all__ = ["parallel", "spread"]
