"""One call of each command, and what the command line gives for it."""

import functools
import json
import subprocess

from pitman import _java

SCHOLARSHIP = "examples/scholarship.csv"
EXPERIMENT = "examples/experiment.csv"
AT_CUTOFF = {"x": "score", "cutoff": 60}
IN_GROUPS = {"y": "revenue", "group": "variant", "treated": "new", "draws": 199}

ROLLOUT = "examples/rollout.csv"
IN_STORES = {"y": "sales", "unit": "store", "time": "month", "treatment": "launched"}
CASES = {
    "rd": ("rd", SCHOLARSHIP, {**AT_CUTOFF, "y": "earnings", "ci": True, "draws": 199, "two_sided": "equal-tail"}),
    "compare": ("compare", EXPERIMENT, {**IN_GROUPS, "strata": "country", "seed": 7}),
    "groups": ("compare", EXPERIMENT, {**IN_GROUPS, "y": ["revenue", "sessions"], "by": "country", "adjust": "bh"}),
    "panel": ("panel", ROLLOUT, {**IN_STORES, "event_study": True, "draws": 99}),
    "density": ("density", SCHOLARSHIP, AT_CUTOFF),
    "balance": ("balance", SCHOLARSHIP, {**AT_CUTOFF, "covariates": ["age", "family_income"], "draws": 199}),
    "heterogeneity": ("heterogeneity", EXPERIMENT, IN_GROUPS),
    "symmetry": ("symmetry", EXPERIMENT, {"y": "revenue", "x": ["sessions", "country"], "draws": 99}),
}


def comparable(results):
    return sorted(json.dumps({**fields, "engine": ""}, sort_keys=True) for fields in results)


def dicts(result):
    return [result.to_dict()] if hasattr(result, "to_dict") else [one.to_dict() for one in result]


def command_line(command, file, options):
    words = [command, str(file), "--format", "json", "--threads", "2"]
    for name, value in options.items():
        text = ",".join(value) if isinstance(value, list) else str(value)
        words += ["--" + name.replace("_", "-")] + ([] if value is True else [text])
    jars = f"{_java.jar()}:{_java.jar().with_name('study-jars')}/*"
    output = subprocess.run(["java", "-cp", jars, "io.pitman.cli.Main", *words], capture_output=True, check=True)
    return [json.loads(line) for line in output.stdout.splitlines()]


@functools.cache
def expected(name):
    return comparable(command_line(*CASES[name]))
