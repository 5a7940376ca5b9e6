"""The models: each gives the likelihood of the games, and has an entry in `registry`.

"The paper" is Coyette et al. (2026), *On rankings in multiplayer games with an application to the
game of Whist*.
"""
