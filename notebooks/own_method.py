# Databricks notebook source
# MAGIC %md
# MAGIC # A study of your own test
# MAGIC A bootstrap test written in Python, beside Pitman's tests, on skewed data with unequal spreads.
# MAGIC Install the wheel first, as in the notebook `study`. Every method sees the same samples.

# COMMAND ----------

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cloudpickle
import numpy as np

import pitman

# A directory that the notebook and the executors have mounted.
directory = Path(os.environ.get("PITMAN_STUDY", "/Volumes/main/default/pitman/study")).with_name("own_method")


def design(rng, n, spread, effect):
    treated = np.arange(n) < n / 4
    errors = rng.exponential(size=n) - 1
    return {"treated": treated, "y": effect * treated + np.where(treated, spread, 1) * errors}


def arms(table):
    y, treated = table["y"].to_numpy(), table["treated"].to_numpy()
    return y[treated], y[~treated]


def bootstrap(table, rng):
    first, second = arms(table)
    estimate = first.mean() - second.mean()
    draws = rng.choice(first, (199, len(first))).mean(axis=1) - rng.choice(second, (199, len(second))).mean(axis=1)
    p_value = (1 + np.sum(abs(draws - estimate) >= abs(estimate))) / 200
    return {"p_value": p_value, "estimate": estimate, "interval": np.quantile(draws, [0.025, 0.975])}


study = {
    "design": design,
    "grid": {"n": 60, "spread": [1, 3], "effect": [0, 1, 2]},
    "truth": "effect",
    "null_cell": {"effect": 0},
    "replications": 50,
    "draws": 199,
    "shared": {"test": "compare", "y": "y", "group": "treated"},
    "methods": {"bootstrap": bootstrap, "studentized": {}, "plain": {"no-studentize": True}},
}

# COMMAND ----------

# MAGIC %md
# MAGIC ## A run is killed, and the same call resumes it

# COMMAND ----------

program = "import pickle, sys, pitman; pitman.study(pickle.load(sys.stdin.buffer), out=sys.argv[1], threads=1)"
with subprocess.Popen([sys.executable, "-c", program, directory], stdin=subprocess.PIPE) as run:
    run.stdin.write(cloudpickle.dumps(study))
    run.stdin.close()
    while run.poll() is None and len(list(directory.glob("results/*"))) < 16:
        time.sleep(0.02)
    run.kill()
print(pitman.study(study, out=directory, status=True).replications.sum(), "of 900 results were saved.")

summary = pitman.study(study, out=directory, threads=1)

# COMMAND ----------

# MAGIC %md
# MAGIC ## A new method is computed alone, here on Spark
# MAGIC A fresh run on two processes has the same summary.

# COMMAND ----------


def bootstrap_t(table, rng):
    def welch(groups):
        variance = sum(group.var(axis=-1, ddof=1) / group.shape[-1] for group in groups)
        return (groups[0].mean(axis=-1) - groups[1].mean(axis=-1)) / np.sqrt(variance)

    groups = arms(table)
    draws = welch([rng.choice(group - group.mean(), (199, len(group))) for group in groups])
    return (1 + np.sum(abs(draws) >= abs(welch(groups)))) / 200


study["methods"]["bootstrap-t"] = bootstrap_t
summary = pitman.study(study, out=directory, spark=spark)

scratch = Path(tempfile.mkdtemp())
assert summary.equals(pitman.study(study, out=scratch / "again", threads=2))
display(summary[["spread", "effect", "method", "rejection_rate", "mcse", "size_adjusted_power"]])
displayHTML(summary.report())

# COMMAND ----------

# MAGIC %md
# MAGIC ## The table for the paper

# COMMAND ----------

print(summary.latex(scratch / "table.tex"))
if shutil.which("pdflatex"):
    paper = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}"
    subprocess.run(
        ["pdflatex", "-halt-on-error", "-jobname=paper", paper], cwd=scratch, check=True, capture_output=True
    )
    print(scratch / "paper.pdf")
