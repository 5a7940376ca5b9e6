"""All who took part in a game, divided by their points, their roles, or one side that is named."""
