"""One network in real numbers, its gradient steps, and its rounding to whole ones."""

from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax

from simulations.training.first_layer import gather, scatter, sharing
from simulations.training.lessons import Lessons, Reals
from whist.bots.learned import network as sizes
from whist.bots.learned.inputs import Inputs
from whist.bots.learned.network import CEILING, ROWS, SECOND_WIDTH, WIDTH, Network

DECISIONS_A_STEP = 512
_PADDING = 1024  # JAX compiles for each number of trials, so that is rounded up to a multiple.
_OPTIMISER = optax.chain(optax.scale_by_adam(0.9, 0.995), optax.add_decayed_weights(0.08))


class Layers(NamedTuple):
    parts: Any  # Of the first layer.
    second: Any
    bias: Any
    third: Any


class Learner:
    """`state` is all that a checkpoint needs: the layers, and what the optimiser remembers."""

    def __init__(self, inputs: Inputs, rng: np.random.Generator) -> None:
        self.sharing = sharing(inputs)
        layers = Layers(
            rng.normal(0, 0.025, (self.sharing.shape[1], WIDTH)).astype(np.float32),
            rng.normal(0, (2 / WIDTH) ** 0.5, (WIDTH, SECOND_WIDTH)).astype(np.float32),
            np.full(SECOND_WIDTH, 0.1, np.float32),
            rng.normal(0, 0.05, SECOND_WIDTH).astype(np.float32),
        )
        self.state = layers, _OPTIMISER.init(layers)

    def learn(self, lessons: Lessons, rate: float) -> None:
        """One step, on at most `DECISIONS_A_STEP` decisions."""
        first, trials = self._first_layer(), len(lessons.rewards)
        shared = np.zeros((DECISIONS_A_STEP, WIDTH), np.float32)
        own = np.zeros((trials + -trials % _PADDING, WIDTH), np.float32)
        gather(first, lessons.shared_rows, shared)
        gather(first, lessons.own_rows, own)
        decisions = np.repeat(np.arange(len(lessons.trials)), lessons.trials)
        by_trial = decisions, lessons.rewards, lessons.weights
        padded = (np.pad(each, (0, len(own) - trials)) for each in by_trial)
        dense, of_shared, of_own = _slopes(self.state[0][1:], shared, own, *padded)

        of_first = np.zeros((ROWS, WIDTH), np.float32)
        scatter(np.asarray(of_shared), lessons.shared_rows, of_first)
        scatter(np.asarray(of_own), lessons.own_rows, of_first)
        self.state = _step(*self.state, Layers(self.sharing.T @ of_first, *dense), rate)

    def round_into(self, network: Network) -> None:
        _, second, bias, third = map(np.asarray, self.state[0])
        paired = second.reshape(WIDTH // 2, 2, SECOND_WIDTH).transpose(0, 2, 1)
        network["first"] = np.rint(self._first_layer() * sizes.FIRST_ONE)
        network["second"] = np.rint(paired * sizes.SECOND_ONE)
        network["bias"] = np.rint(bias * sizes.FIRST_ONE * sizes.SECOND_ONE)
        network["third"] = np.rint(third * sizes.THIRD_ONE)

    def _first_layer(self) -> Reals:
        first: Reals = self.sharing @ np.asarray(self.state[0].parts)
        return first.clip(-sizes.FIRST_LIMIT, sizes.FIRST_LIMIT, out=first)


def _loss(dense: Any, shared: Any, own: Any, decisions: Any, rewards: Any, weights: Any) -> Any:
    """Over each pair of actions in a decision: how far the gap in score is from that in reward."""
    second, bias, third = dense
    neurons = ((shared[decisions] + own).clip(0, CEILING) @ second + bias).clip(0, CEILING)
    errors = sizes.POINTS_AN_OUTPUT * (neurons @ third) - rewards
    total, error, square = (
        jax.ops.segment_sum(weights * errors**power, decisions, len(shared)) for power in range(3)
    )
    return jnp.mean(total * square - error**2)


_slopes = jax.jit(jax.grad(_loss, argnums=(0, 1, 2)))


@jax.jit
def _step(layers: Layers, memory: Any, slopes: Layers, rate: float) -> tuple[Layers, Any]:
    changes, memory = _OPTIMISER.update(slopes, memory, layers)
    limits = Layers(sizes.FIRST_LIMIT, sizes.SECOND_LIMIT, CEILING, sizes.THIRD_LIMIT)
    moved = jax.tree.map(
        lambda now, change, limit: (now - rate * change).clip(-limit, limit),
        layers,
        changes,
        limits,
    )
    return moved, memory
