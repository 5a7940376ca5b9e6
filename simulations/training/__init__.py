"""Training the `learned` bot: `self_play` gives lessons, and the `learner` takes them."""
