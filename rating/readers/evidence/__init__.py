"""What a table shows of itself: its header, what its columns hold, and which belong together."""
