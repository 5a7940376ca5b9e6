"""Try one bot on every contract and phase, before it is trusted with a long run."""
