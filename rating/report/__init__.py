"""A ranking as one web page."""
