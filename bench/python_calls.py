"""Times the Python package. It needs the package and rdrobust installed, and Lee's data in PITMAN_DATA."""

import os
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from rdrobust import rdrobust

import pitman
from pitman import _bridge, _columns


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

big = pd.DataFrame({"y": random.normal(size=10**7), "x": random.normal(size=10**7)})


def cross():
    """Java takes a request's columns before it answers, whatever it asks."""
    wanted = [{"name": name, "position": place, "kinds": ["number"]} for place, name in enumerate(big)]
    columns, buffers = _columns.encode(wanted, lambda place: big.iloc[:, place])
    _bridge.call({"call": "catalog", "columns": columns}, buffers)


with tempfile.TemporaryDirectory() as scratch:
    table = pa.Table.from_pandas(big)
    files = (Path(scratch, f"{number}.arrow") for number in range(100))

    def write():
        with pa.ipc.new_file(next(files), table.schema) as file:
            file.write_table(table)

    crossing, writing = median_ms(cross, 9, 2), median_ms(write, 9, 2)
print(f"10^7 rows of two columns: {crossing:.0f} ms, {crossing / writing:.2f} times an Arrow file's (at most 2)")

lee = pd.read_csv(Path(os.environ.get("PITMAN_DATA", "../shared/data"), "lee2008.csv"))
ours = median_ms(lambda: pitman.rd(lee, y="voteshare", x="margin"), 9, 3)
theirs = median_ms(lambda: rdrobust(lee["voteshare"], lee["margin"]), 9, 3)
print(f"rd on Lee, 9,999 draws: {ours:.0f} ms, {ours / theirs:.1f} times one call of rdrobust ({theirs:.0f} ms)")
