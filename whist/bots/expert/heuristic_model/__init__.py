"""The expert of release 1.0.0, which takes everyone for the heuristic. It must never change."""
