"""Keeping the score of deals that are played with real cards."""
