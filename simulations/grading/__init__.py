"""Rank the players of match logs by their decisions as well as their results."""
