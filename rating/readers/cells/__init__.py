"""What the text of cells means: names, numbers, dates and verdicts."""
