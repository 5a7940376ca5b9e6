"""The learning curve that all newcomers share: where they start, and how they rise.

After n games it is a lasting part, plus parts that fade as h / (h + n) for several h. Each part's
size is fitted as an effect, so the games choose the depth of the curve and its shape.
"""

import numpy as np

from rating.games.hypergraph import Floats

_HALF_FADED = np.array([2, 10, 50, 250])
# The prior's standard deviation for each part. It lets a start be a whole strength of 1 off.
PART_WIDTH = 0.3


def curve_parts(experience: Floats) -> Floats:
    """A row for each number of games played, and a column for each part."""
    parts = np.ones((len(experience), len(_HALF_FADED) + 1))
    parts[:, 1:] = _HALF_FADED / (_HALF_FADED + experience[:, None])
    return parts
