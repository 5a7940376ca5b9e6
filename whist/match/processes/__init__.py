"""Worker processes that can be timed and killed one at a time.

`ProcessPoolExecutor` loses its whole pool when one process dies, cannot start inside a Dask worker,
and imports the caller's script again. These are plain subprocesses that exchange pickles: `pool`
is the parent's side, `child` the worker's, `pulse` the memory that they share, and `family`
what is killed with a worker.
"""
