"""Run this to train a policy by masked PPO. Then `masked_ppo.py:trained` is a bot."""

import sys
from functools import cache

from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import DummyVecEnv

import whist


@cache
def trained(path: str = "masked_ppo.zip") -> whist.PolicyBot:
    model = MaskablePPO.load(path)
    return whist.PolicyBot(
        lambda seen, legal: model.predict(seen, action_masks=legal, deterministic=True)[0]
    )


if __name__ == "__main__":
    tables = DummyVecEnv([lambda: whist.gym_env("random", reward="wins")] * 16)
    model = MaskablePPO("MlpPolicy", tables, n_steps=128, batch_size=512, n_epochs=4, seed=1)
    model.learn(int(sys.argv[1]) if sys.argv[1:] else 100_000).save("masked_ppo.zip")
