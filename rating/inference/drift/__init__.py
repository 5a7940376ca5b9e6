"""Strengths that change over time: each is a random walk over the days that its player played.

The likelihood is an ordinary one, whose "players" are those days. Only the prior is new. It links
each day to the player's next, which makes one pass over the games and one along the walks a step
towards any solution. So time and memory are linear in the games.
"""
