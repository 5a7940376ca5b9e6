"""A training run: rounds of self-play and of learning, with checkpoints along the way."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from simulations.training import checkpoint, strength
from simulations.training.checkpoint import Run
from simulations.training.learner import DECISIONS_A_STEP, Learner
from simulations.training.lessons import Lessons
from simulations.training.self_play import self_play
from whist.bots.heuristic.auction_map import auction_map
from whist.bots.learned.bot import LearnedBot
from whist.bots.learned.call_inputs import CALL_INPUTS
from whist.bots.learned.card_inputs import CARD_INPUTS
from whist.bots.learned.policy import FOR_CALLS, NETWORKS, Policies
from whist.bots.learned.weights import blank_policies, weights_bytes

# A round is always played in the same shares, so the number of threads changes no result.
SHARES, DEALS_A_SHARE = 4, 256
DEALS_A_ROUND = SHARES * DEALS_A_SHARE
STAGES = 16  # After each, the policy is measured and joins its earlier versions.
EARLIER_VERSIONS = 6
ROUNDS_A_CHECKPOINT = 20
MOST_BOARDS = 2000  # To measure a stage.

PEAK_RATE, WARM_UP_ROUNDS = 1.2e-3, 3
FIRST_BREADTH, BROAD_SHARE = 9.0, 0.04  # Early scores are not to be trusted, so all are tried.

WEIGHTS, CHECKPOINT, PLOT = "weights.npz", "checkpoint.npz", "strength.png"


def train(run: Run, folder: Path, jobs: int, progress: Callable[[int], None]) -> Run:
    """Train until `run` is done, from the checkpoint in `folder` if there is one."""
    learners, policies = new_learners(run.seed), blank_policies(1 + EARLIER_VERSIONS)
    round_into(policies, learners)
    if (folder / CHECKPOINT).exists():
        run = checkpoint.restore(folder / CHECKPOINT, run, learners, policies)

    rounds = -(-run.deals // DEALS_A_ROUND)
    with ThreadPoolExecutor(jobs) as threads:
        for number in range(run.rounds_done, rounds):
            started, done = time.monotonic(), number / rounds
            breadth = 1 + (FIRST_BREADTH - 1) * max(1 - done / BROAD_SHARE, 0)
            known = policies[: 1 + len(run.strengths)]
            play = partial(self_play, auction_map(run.rules), known, DEALS_A_SHARE, breadth)
            shares = threads.map(play, [[run.seed, number, share] for share in range(SHARES)])
            rate = PEAK_RATE * min((number + 1) / WARM_UP_ROUNDS, 1) * (1 - done) * (1 - done / 2)
            teach(learners, Lessons.joined(list(shares)), rate, [run.seed, number, SHARES])
            round_into(policies, learners)

            run.rounds_done += 1
            run.minutes += (time.monotonic() - started) / 60
            ends_stage = run.rounds_done * STAGES // rounds > number * STAGES // rounds
            if ends_stage:
                _end_stage(run, policies, folder)
            if ends_stage or run.rounds_done % ROUNDS_A_CHECKPOINT == 0:
                checkpoint.save(folder / CHECKPOINT, run, learners, policies)
            progress(min(run.rounds_done * DEALS_A_ROUND, run.deals))
    return run


def new_learners(seed: int) -> list[Learner]:
    rng, networks = np.random.default_rng(seed), range(len(NETWORKS))
    return [Learner(CALL_INPUTS if each == FOR_CALLS else CARD_INPUTS, rng) for each in networks]


def teach(learners: Sequence[Learner], lessons: Lessons, rate: float, seed: list[int]) -> None:
    rng = np.random.default_rng(seed)
    for network, learner in enumerate(learners):
        if len(decisions := rng.permutation(np.flatnonzero(lessons.network == network))):
            for step in np.array_split(decisions, -(-len(decisions) // DECISIONS_A_STEP)):
                learner.learn(lessons.select(step), rate)


def round_into(policies: Policies, learners: Sequence[Learner]) -> None:
    for learner, network in zip(learners, policies[0]["networks"], strict=True):
        learner.round_into(network)


def _end_stage(run: Run, policies: Policies, folder: Path) -> None:
    checkpoint.write_whole(folder / WEIGHTS, weights_bytes(policies))
    policies[1 + len(run.strengths) % EARLIER_VERSIONS] = policies[0]
    bot, boards = LearnedBot(weights=str(folder / WEIGHTS)), min(MOST_BOARDS, run.deals // 100 + 2)
    run.strengths.append(strength.measure(bot, run, run.rounds_done * DEALS_A_ROUND, boards))
    strength.plot(run.strengths, folder / PLOT)
