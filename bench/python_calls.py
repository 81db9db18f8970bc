"""Times the Python package. It needs the package, SciPy and rdrobust.

Usage: python_calls.py FILE.csv, with columns margin and voteshare.
"""

import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from rdrobust import rdrobust
from scipy.stats import permutation_test

import pitman
from pitman import _bridge, _columns, _tables


def median_ms(work, runs, warm_up):
    times = []
    for _ in range(warm_up + runs):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return np.median(times[warm_up:])


warnings.simplefilter("ignore")
random = np.random.default_rng(1)
small = pd.DataFrame({"y": random.normal(size=40), "g": np.arange(40) % 2})
call = median_ms(lambda: pitman.compare(small, y="y", group="g"), 100, 20)
print(f"A warm call on 40 rows: {call:.1f} ms (at most 20)")


def welch(treated, control, axis):
    variance = sum(group.var(axis=axis, ddof=1) / group.shape[axis] for group in (treated, control))
    return (treated.mean(axis=axis) - control.mean(axis=axis)) / np.sqrt(variance)


def own_statistic(rows, draws):
    """A warm call. SciPy gets its best batch size."""
    data = pd.DataFrame({"y": random.normal(size=rows), "g": np.arange(rows) % 2})
    groups = (data.y[data.g == 1].to_numpy(), data.y[data.g == 0].to_numpy())
    ours = median_ms(lambda: pitman.compare(data, y="y", group="g", statistic=welch, draws=draws), 9, 20)
    theirs = min(
        median_ms(lambda batch=batch: permutation_test(groups, welch, n_resamples=draws, batch=batch), 3, 0)
        for batch in (50, 500, None)
    )
    print(f"statistic= on {rows:,} rows, {draws:,} draws: {ours:.0f} ms, {ours / theirs:.2f} times SciPy's (at most 1)")


for rows, draws in [(16, 12870), (40, 9999), (1000, 9999), (20_000, 999)]:
    own_statistic(rows, draws)

big = pd.DataFrame({"y": random.normal(size=10**7), "x": random.normal(size=10**7)})


def cross():
    """Java takes a request's columns before it answers, whatever it asks."""
    columns, buffers = _columns.encode_all(_tables.view(big))
    _bridge.call({"call": "catalog", "columns": columns}, buffers)


with tempfile.TemporaryDirectory() as scratch:
    table = pa.Table.from_pandas(big)
    files = (Path(scratch, f"{number}.arrow") for number in range(100))

    def write():
        with pa.ipc.new_file(next(files), table.schema) as file:
            file.write_table(table)

    crossing, writing = median_ms(cross, 9, 2), median_ms(write, 9, 2)
print(f"10^7 rows of two columns: {crossing:.0f} ms, {crossing / writing:.2f} times an Arrow file's (at most 2)")

lee = pd.read_csv(sys.argv[1])
ours = median_ms(lambda: pitman.rd(lee, y="voteshare", x="margin"), 9, 3)
theirs = median_ms(lambda: rdrobust(lee["voteshare"], lee["margin"]), 9, 3)
print(f"rd on Lee, 9,999 draws: {ours:.0f} ms, {ours / theirs:.1f} times one call of rdrobust ({theirs:.0f} ms)")
