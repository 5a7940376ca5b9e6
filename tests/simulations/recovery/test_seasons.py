from itertools import chain

import rating
from tests.simulations.recovery.seasons import weeks_of_a_learner


def test_a_bot_whose_noise_falls_is_seen_to_improve(tmp_path):
    weeks = weeks_of_a_learner(1, 0, 600, tmp_path / "week.jsonl", weeks=10)
    fit = rating.fit(chain.from_iterable(weeks), drift="auto")
    assert (fit.improved, fit.declined) == (("learner",), ())
    history = fit.history_of("learner")
    assert history.highs[0] < history.lows[-1]
