"""Times a panel's test beside pyfixest's randomization inference. It needs the package and pyfixest[numba]."""

import os
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pyfixest

import pitman

DRAWS = 9999


def states():
    """The castle laws, or generated data of their shape."""
    real = Path(os.environ.get("PITMAN_DATA", "../shared/data"), "castle.csv")
    if real.exists():
        return pd.read_csv(real)
    state, year = np.indices((50, 11)).reshape(2, -1)
    post = (state < 21) & (year >= 5 + state % 5)
    outcome = np.random.default_rng(1).normal(size=state.size)
    return pd.DataFrame({"sid": state, "year": year, "post": post.astype(int), "l_homicide": outcome})


def least_seconds(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


table = states().astype({"post": float})
fit = pyfixest.feols("l_homicide ~ post | sid + year", table)
# In version 0.60, ritest takes the spaces around the plus for parts of the columns' names.
fit._fixef = "sid+year"
# This is its fastest form, which does not studentize. Each is timed once it has compiled its code.
theirs = least_seconds(lambda: fit.ritest("post", reps=DRAWS, choose_algorithm="fast"), 3)
ours = least_seconds(
    lambda: pitman.panel(table, y="l_homicide", unit="sid", time="year", treatment="post", draws=DRAWS, threads=1), 10
)
print(f"{DRAWS:,} draws: {1000 * ours:.0f} ms, {theirs / ours:.0f} times pyfixest's speed (at least 20)")
