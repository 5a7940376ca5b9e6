"""A bot that learned the game by self-play: small integer networks that score each action."""
