"""From bytes to grids of text, and from match logs to games."""
