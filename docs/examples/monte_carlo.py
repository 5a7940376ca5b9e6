import whist


class MonteCarlo:
    """Imagines where the unseen cards lie, and tries each card in every such deal."""

    def __init__(self, samples: int = 24):
        self.samples = samples
        self.heuristic = whist.load_bot("heuristic")

    def choose(self, view: whist.View) -> whist.Action:
        habit = self.heuristic.choose(view)
        if view.phase is not whist.Phase.PLAY or len(view.legal) == 1:
            return habit
        rng = view.random()
        worth = dict.fromkeys(view.legal, 0)
        worth[habit] = self.samples // 4  # Another card must be clearly better.
        for _ in range(self.samples):
            imagined = view.sample(rng)
            for card in view.legal:
                deal = imagined.copy()
                deal.apply(card)
                outcome = whist.play_deal(deal, [self.heuristic] * 4).outcome
                worth[card] += outcome.points[view.seat]
        return max(worth, key=worth.get)
