"""The hypergraph of games, and what is done to it before any model sees it."""
