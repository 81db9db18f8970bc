"""Prints the microseconds a draw of SciPy's vectorized studentized test of means takes.

Usage: scipy_means.py FILE.csv, with columns margin and voteshare.
"""

import sys
import time

import numpy as np
from scipy.stats import permutation_test

DRAWS = 5000


def welch(first, second, axis):
    variance = sum(group.var(axis=axis, ddof=1) / group.shape[axis] for group in (first, second))
    return (first.mean(axis=axis) - second.mean(axis=axis)) / np.sqrt(variance)


def seconds(groups, batch):
    start = time.perf_counter()
    permutation_test(
        groups, welch, vectorized=True, n_resamples=DRAWS, batch=batch, random_state=np.random.default_rng(0)
    )
    return time.perf_counter() - start


data = np.genfromtxt(sys.argv[1], delimiter=",", names=True)
above = data["margin"] >= 0
samples = (data["voteshare"][above], data["voteshare"][~above])
# SciPy gets its best batch size.
print(min(seconds(samples, batch) for batch in (10, 50, 500)) / DRAWS * 1e6)
