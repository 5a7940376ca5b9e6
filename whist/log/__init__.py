"""Match logs: JSON Lines, a header and then one line for each deal. Nothing here knows a bot."""
