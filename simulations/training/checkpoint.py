"""All that a training run needs to go on where it stopped, in one file."""

import io
import zipfile
from collections.abc import Sequence
from pathlib import Path

import jax
import numpy as np
from pydantic import BaseModel

from simulations.training.learner import Learner
from whist.bots.learned.inputs import INPUTS_VERSION
from whist.bots.learned.policy import Policies
from whist.errors import WhistError
from whist.game.rules import Rules


class Strength(BaseModel):
    """The gain on the heuristic among heuristics, with the half-width of its 95% interval."""

    deals: int
    minutes: float
    wins: float  # Percentage points.
    wins_margin: float
    points: float
    points_margin: float


class Run(BaseModel):
    """What was asked for, and how far it has come."""

    version: int = INPUTS_VERSION
    deals: int
    seed: int
    rules: Rules
    rounds_done: int = 0
    minutes: float = 0.0
    strengths: list[Strength] = []


def save(path: Path, run: Run, learners: Sequence[Learner], policies: Policies) -> None:
    file, leaves = io.BytesIO(), jax.tree.leaves([learner.state for learner in learners])
    np.savez(file, *leaves, run=run.model_dump_json(), policies=policies.view(np.uint8))
    write_whole(path, file.getvalue())


def restore(path: Path, wanted: Run, learners: Sequence[Learner], policies: Policies) -> Run:
    """Put the learners and the policies back as they were, if it is the same run."""
    try:
        with np.load(path) as stored:
            run = Run.model_validate_json(str(stored["run"]))
            for setting in "version", "deals", "seed", "rules":
                if (began := getattr(run, setting)) != getattr(wanted, setting):
                    value = "other rules" if setting == "rules" else f"{setting} {began}"
                    raise WhistError(f"{path}: that run began with {value}, and must go on so")
            fresh, shape = jax.tree.flatten([learner.state for learner in learners])
            leaves = [stored[f"arr_{number}"] for number in range(len(fresh))]
            policies.view(np.uint8)[:] = stored["policies"]
    except WhistError:
        raise
    except (ValueError, KeyError, EOFError, zipfile.BadZipFile):
        raise WhistError(f"{path} is not a checkpoint of `whist train`, or is damaged") from None
    for learner, state in zip(learners, jax.tree.unflatten(shape, leaves), strict=True):
        learner.state = state
    return run


def write_whole(path: Path, content: bytes) -> None:
    """A stop halfway leaves the file as it was."""
    partial = path.with_name(f"{path.name}.partial")
    partial.write_bytes(content)
    partial.replace(path)
