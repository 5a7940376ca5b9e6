import whist


class MonteCarlo:
    """Imagines where the unseen cards lie, and tries each action in every such deal."""

    def __init__(self, samples: int = 24):
        self.samples = samples
        self.heuristic = whist.load_bot("heuristic")
        self.sample = whist.ExpertBot(model="heuristic").sample

    def choose(self, view: whist.View) -> whist.Action:
        habit = self.heuristic.choose(view)
        if len(view.legal) == 1:
            return habit
        rng = view.random()
        worth = dict.fromkeys(view.legal, 0)
        worth[habit] = self.samples // 2  # Another action must be clearly better.
        for _ in range(self.samples):
            imagined = self.sample(view, rng)
            for action in view.legal:
                deal = imagined.copy()
                deal.apply(action)
                outcome = whist.play_deal(deal, [self.heuristic] * 4).outcome
                has_won = any(view.seat in result.winners for result in outcome.results)
                worth[action] += outcome.points[view.seat] + 12 * has_won
        return max(worth, key=worth.get)
