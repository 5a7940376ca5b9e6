"""The dialogue of `whist score`: lines typed at a real table, and the running sheet."""
