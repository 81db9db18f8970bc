"""Seeded random designs and options, beside rdrobust. PITMAN_COMBINATIONS sets how many."""

import os

import numpy as np
import pandas as pd
import pytest

import pitman

peer = pytest.importorskip("rdrobust")
pytestmark = pytest.mark.filterwarnings("ignore")


def design(random):
    n = int(random.integers(600, 3000))
    x = [random.uniform(-1, 1, n), 2 * random.beta(2, 4, n) - 1, random.integers(-30, 30, n) / 30][random.integers(3)]
    c = random.integers(0, 60, n)
    z = random.normal(size=n) + x
    level = random.integers(0, 4, n)
    t = random.uniform(size=n) < 0.2 + 0.6 * (x >= 0)
    y = np.sin(3 * x) + t + z + level + random.normal(size=60)[c] + random.normal(size=n) * (1 + (x >= 0))
    scale = 10.0 ** random.integers(-2, 3)
    columns = {"x": scale * x, "y": y, "t": 1.0 * t, "z": z, "level": level, "c": c, "w": random.uniform(0.5, 2, n)}
    return pd.DataFrame(columns)


def options(random, data):
    """The same choices for Pitman and for rdrobust, whose fit has one degree less."""
    kernel = str(random.choice(["triangular", "uniform", "epanechnikov"]))
    degree = int(random.choice([2, 2, 3]))
    ours, theirs = {"kernel": kernel, "degree": degree}, {"kernel": kernel, "p": degree - 1}
    ours["bandwidth"] = theirs["bwselect"] = str(random.choice(["mserd", "cerrd"]))
    for keyword, their_keyword, column in [
        ("fuzzy", "fuzzy", "t"),
        ("weights", "weights", "w"),
        ("cluster", "cluster", "c"),
    ]:
        if random.uniform() < 0.35:
            ours[keyword], theirs[their_keyword] = column, data[column]
    if (choice := random.uniform()) < 0.3:
        ours["covariates"], theirs["covs"] = "z", data[["z"]]
    elif choice < 0.5:
        ours |= {"covariates": ["z", "level"], "factors": "level"}
        theirs["covs"] = pd.get_dummies(data[["z", "level"]], columns=["level"], drop_first=True, dtype=float)
    return ours, theirs


def seeds():
    padded = pytest.mark.xfail(strict=True, reason="rdrobust gives the farthest row a trace of weight in its pilot fit")
    count = int(os.environ.get("PITMAN_COMBINATIONS", "20"))
    return [pytest.param(seed, marks=[padded] if seed == 135 else []) for seed in range(count)]


@pytest.mark.parametrize("seed", seeds())
def test_bandwidth_estimate_and_error_agree(seed):
    random = np.random.default_rng(seed)
    data = design(random)
    ours, theirs = options(random, data)
    result = pitman.rd(data, y="y", x="x", reference="normal", **ours)
    chosen = peer.rdrobust(data["y"], data["x"], **theirs)
    if any("bandwidth was widened" in note for note in result.notes):
        inside = data["x"][data["x"].abs() < chosen.bws.iloc[0, 0]]
        assert inside.groupby(inside >= 0).nunique().min() < ours["degree"] + 2
        assert result.bandwidth > chosen.bws.iloc[0, 0]
    else:
        assert result.bandwidth == pytest.approx(chosen.bws.iloc[0, 0], rel=1e-6)
    if "cluster" in ours:
        # rdrobust takes a cluster's rows on the two sides for independent, as Pitman does if they are two clusters.
        halved = data.assign(c=2 * data["c"] + (data["x"] >= 0))
        result = pitman.rd(halved, y="y", x="x", reference="normal", **{**ours, "bandwidth": result.bandwidth})
    for degree, estimate, error in [
        (theirs["p"], result.estimate_conventional, result.std_error_conventional),
        (theirs["p"] + 1, result.estimate, result.std_error),
    ]:
        fitted = peer.rdrobust(data["y"], data["x"], **{**theirs, "p": degree, "h": result.bandwidth})
        assert estimate == pytest.approx(fitted.coef.iloc[0, 0], rel=1e-6)
        assert error == pytest.approx(fitted.se.iloc[0, 0], rel=1e-6)
