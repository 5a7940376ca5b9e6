"""From a spec such as `heuristic:noise=0.3` or `mine.py` to a bot."""
