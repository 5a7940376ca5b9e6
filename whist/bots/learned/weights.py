"""A policy in a file: NumPy's `.npz`, with the layers of every network as whole numbers."""

import io
import zipfile
import zlib
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

import numpy as np

from whist.bots.learned.inputs import INPUTS_VERSION
from whist.bots.learned.network import NETWORK
from whist.bots.learned.policy import POLICY, Policies
from whist.errors import WhistError

_LAYERS = NETWORK.names or ()
_CACHE_LINE = 64
_LARGEST_FILE = 2 * POLICY.itemsize


def blank_policies(number: int) -> Policies:
    """All zeros, and placed so that no row of weights straddles the processor's cache lines."""
    memory = np.zeros(number * POLICY.itemsize + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    return memory[start : start + number * POLICY.itemsize].view(POLICY)


def weights_bytes(policies: Policies) -> bytes:
    """The first of these policies as a file."""
    file, networks = io.BytesIO(), policies[0]["networks"]
    layers = {layer: networks[layer] for layer in _LAYERS}
    np.savez_compressed(file, version=INPUTS_VERSION, **layers)
    return file.getvalue()


def read_policy(path: str | Path | None = None) -> Policies:
    """The one policy in a file, or else the one that comes with the package."""
    if path is None:
        return _shipped()
    try:
        with Path(path).expanduser().open("rb") as file:
            return _parse(file.read(_LARGEST_FILE))
    except OSError as error:
        raise WhistError(f"cannot read the weights {str(path)!r}: {error.strerror}") from None
    except WhistError as error:
        raise WhistError(f"{path}: {error}") from None


@cache
def _shipped() -> Policies:
    return _parse(files(__package__).joinpath("weights.npz").read_bytes())


@lru_cache(maxsize=8)
def _parse(content: bytes) -> Policies:
    policies = blank_policies(1)
    networks = policies[0]["networks"]
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > _LARGEST_FILE:
            raise ValueError
        stored = np.load(io.BytesIO(content))
        if (version := int(stored["version"])) == INPUTS_VERSION:
            for layer in _LAYERS:
                weights = stored[layer].reshape(networks[layer].shape)
                np.copyto(networks[layer], weights, casting="equiv")
    except (ValueError, TypeError, KeyError, EOFError, MemoryError, zipfile.BadZipFile, zlib.error):
        raise WhistError("these are not weights from `whist train`, or they are damaged") from None
    if version != INPUTS_VERSION:
        raise WhistError(
            f"these weights have format version {version}, and this release reads {INPUTS_VERSION}"
        )
    return policies
