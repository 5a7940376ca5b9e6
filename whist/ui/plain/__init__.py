"""The game as lines and prompts, for screen readers, scripts and simple terminals."""
