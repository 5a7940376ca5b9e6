import os
import subprocess
import sys

import numba
import numpy as np

from whist.bots.learned import network as sizes
from whist.bots.learned.network import NETWORK, add_rows, score_of, sum_rows
from whist.kernel.interpreting import uncompiled


@numba.njit
def score(network, rows):
    return score_of(network, add_rows(network, rows, sum_rows(network, rows + rows)))


def cases():
    """Random networks, and two with every weight at its limit."""
    rng = np.random.default_rng(1)
    limits = {
        "first": sizes.FIRST_LIMIT * sizes.FIRST_ONE,
        "second": sizes.SECOND_LIMIT * sizes.SECOND_ONE,
        "bias": sizes.CEILING * sizes.FIRST_ONE * sizes.SECOND_ONE,
        "third": sizes.THIRD_LIMIT * sizes.THIRD_ONE,
    }
    for low, high in [(-0.1, 0.1)] * 10 + [(-1, 1)] * 10 + [(1, 1), (-1, -1)]:
        network = np.zeros(1, NETWORK)[0]
        for layer, limit in limits.items():
            network[layer] = limit * rng.uniform(low, high, network[layer].shape)
        yield network, tuple(rng.integers(sizes.ROWS, size=14).tolist())


def in_unbounded_integers(network, rows):
    top = sizes.CEILING * sizes.FIRST_ONE
    first = (3 * network["first"][list(rows)].astype(object).sum(axis=0)).clip(0, top)
    weights = network["second"].transpose(0, 2, 1).reshape(sizes.WIDTH, -1).astype(object)
    second = ((first @ weights + network["bias"]) // sizes.SECOND_ONE).clip(0, top)
    return second @ network["third"].astype(object)


def test_the_vector_code_and_numpy_both_give_the_exact_score():
    for case in cases():
        assert score(*case) == uncompiled(score)(*case) == in_unbounded_integers(*case)


def test_a_processor_without_wide_vectors_gives_the_same_scores(tmp_path):
    script = "from tests.whist.bots.learned.test_network import *\n"
    script += "print(*[score(*case) for case in cases()])"
    generic = {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", script], env=os.environ | generic)
    assert list(map(int, printed.split())) == [in_unbounded_integers(*case) for case in cases()]
