"""A user's own designs, methods and statistics."""

import pickle
import textwrap

import numpy as np
import pandas as pd
import pytest

import pitman
from pitman._own import fingerprint

pytestmark = pytest.mark.filterwarnings("ignore::pitman.PitmanWarning")

T_TEST = {"test": "compare", "y": "y", "group": "treated", "treated": True, "reference": "normal"}


def study_of(**methods):
    def design(rng, n, effect):
        assert isinstance(n, int) and isinstance(effect, float)
        treated = np.arange(n) < n / 2
        return {"treated": treated, "y": effect * treated + rng.normal(size=n)}

    return {"design": design, "grid": {"n": 20, "effect": [0.0, 1.0]}, "replications": 5, "methods": methods}


def test_every_method_sees_the_same_sample_on_any_number_of_processes(tmp_path):
    def vandal(table, rng):
        table["y"] *= 0
        return rng.uniform()

    def mine(table, rng, effect):
        means = table.groupby("treated").y.mean()
        return {"p_value": 0.5, "estimate": means[True] - means[False], "interval": (effect - 1, np.inf)}

    study = study_of(vandal=vandal, mine=mine, t=T_TEST) | {"truth": "effect"}
    one = pitman.study(study, out=tmp_path / "one", threads=1)
    rows = one.each_replication()
    estimates = rows.pivot(index=["effect", "replication"], columns="method", values="estimate")
    assert estimates["t"].nunique() == 10
    np.testing.assert_allclose(estimates["mine"], estimates["t"], rtol=1e-12)
    assert rows.query("method == 'vandal'").p_value.nunique() == 10
    assert one.query("method == 'mine'").coverage.tolist() == [1, 1]
    assert one.equals(pitman.study(study, out=tmp_path / "two", threads=2))
    assert type(pickle.loads(pickle.dumps(one))) is pd.DataFrame
    assert one.replications.tolist() == [5] * 6
    assert "effect & vandal & mine & t" in one.latex()


def test_a_function_gets_the_sample_of_a_design_of_formulas(tmp_path):
    def again(table, rng):
        return pitman.compare(table, y="y", group="g", reference="normal", ci=True)

    study = {
        "design": {"rows": 20, "columns": {"g": "row <= 8", "y": "normal(0, 1)"}},
        "truth": 0,
        "methods": {
            "again": again,
            "t": {"test": "compare", "y": "y", "group": "g", "reference": "normal", "ci": True},
        },
    }
    summary = pitman.study(study, out=tmp_path, replications=3, threads=1).drop(columns="method")
    assert summary.iloc[0].equals(summary.iloc[1])
    assert summary.interval_length[0] > 0


def test_an_exception_is_that_replications_failure_and_can_be_replayed(tmp_path):
    def fragile(table, rng):
        return 0.5 if table.y[0] > 0 else 1 / 0

    study = study_of(fragile=fragile, decision=lambda table, rng: True, t=T_TEST)
    with pytest.warns(pitman.PitmanWarning):
        summary = pitman.study(study, out=tmp_path, threads=1)
    failures = summary.groupby("method").failures.sum()
    assert 0 < failures["fragile"] < 10 and failures["decision"] == 10 and failures["t"] == 0
    first = pd.read_csv(tmp_path / "failures.csv").query("method == 'fragile'").iloc[0]
    assert first.message == "ZeroDivisionError: division by zero"
    error = pitman.study(study, out=tmp_path, replay=first.replay)[0].error
    assert "in fragile" in error and "functions.py" not in error


def test_a_replay_decides_at_the_studys_level(tmp_path):
    study = study_of(low=lambda table, rng: 0.08, high=lambda table, rng: 0.2) | {"alpha": 0.1}
    replayed = pitman.study(study, out=tmp_path, replay="1:1")
    assert [(result.reject, result.alpha) for result in replayed] == [(True, 0.1), (False, 0.1)]


def test_none_in_the_grid_reaches_a_function_in_place_of_its_default(tmp_path):
    study = study_of(trimmed=lambda table, rng, trim=0.1: 0.01 if trim is None else 0.5)
    study["grid"] = {"n": 20, "effect": 0.0, "trim": [None, 0.2]}
    assert pitman.study(study, out=tmp_path, threads=1).rejection_rate.tolist() == [1, 0]


def test_a_finished_study_takes_a_new_method_and_refuses_an_edited_one(tmp_path):
    pitman.study(study_of(a=lambda table, rng: 0.01), out=tmp_path, threads=1)
    before = set((tmp_path / "results").iterdir())
    outcomes = {"p_value": {"y": 0.01, "z": 0.9}}
    summary = pitman.study(study_of(a=lambda table, rng: 0.01, b=lambda table, rng: outcomes), out=tmp_path, threads=1)
    assert summary.rejection_rate.tolist() == [1] * 4
    added = set((tmp_path / "results").iterdir()) - before
    assert {method for file in added for method in pd.read_parquet(file).method} == {"b"}
    with pytest.raises(ValueError, match="another version of your code for 'a'"):
        pitman.study(study_of(a=lambda table, rng: 0.02), out=tmp_path, threads=1)


def test_a_function_and_the_grid_must_agree(tmp_path):
    study = study_of(t=T_TEST)
    with pytest.raises(ValueError, match="'effect'"):
        pitman.study(study | {"grid": {"n": 20}}, out=tmp_path)
    with pytest.raises(ValueError, match="uses 'spread'"):
        pitman.study(study | {"grid": {**study["grid"], "spread": [1, 2]}}, out=tmp_path)


PROGRAM = """
import functools
import numpy as np
WEIGHTS = np.array([1.0, 2.0])
class Scale:
    factor = 3
    def __call__(self, x):
        return self.factor * x
@functools.cache
def helper(x, power=2):
    return [value**power for value in (x, 7)]
def make(shift):
    def method(table, rng):
        return Scale()(np.mean(helper(shift)) * WEIGHTS)
    return method
method = make(0.5)
"""


def test_a_fingerprint_follows_what_a_function_reads_and_nothing_else():
    def of(program):
        names = {"__name__": "__main__"}
        exec(textwrap.dedent(program), names)
        names["method"](None, None)
        return fingerprint.of(names["method"])

    assert of(PROGRAM) == of(
        "other = 1\n\n" + PROGRAM.replace("rng):\n", "rng):\n        '''A note.'''\n        # More.\n")
    )
    edits = [
        ("2.0", "2.5"),
        ("= 3", "= 4"),
        ("* x", "+ x"),
        ("=2", "=3"),
        ("7", "8"),
        ("0.5", "0.6"),
        ("mean", "median"),
    ]
    assert len({of(PROGRAM), *(of(PROGRAM.replace(*edit)) for edit in edits)}) == 1 + len(edits)


def test_a_fingerprint_has_a_distributions_parameters_and_not_the_global_seed():
    stats = pytest.importorskip("scipy.stats")

    def of(degrees):
        law = stats.t(degrees)
        np.random.random()
        return fingerprint.of(lambda rng: law.rvs(random_state=rng))

    assert of(3) == of(3) != of(4)


def difference(treated, control):
    return np.median(treated) - np.median(control)


def ratio(treated, control, axis):
    return treated.var(axis=axis) / control.var(axis=axis)


def welch(treated, control, axis):
    variance = sum(group.var(axis=axis, ddof=1) / group.shape[axis] for group in (treated, control))
    return treated.mean(axis=axis) - control.mean(axis=axis), variance


def two_groups(seed=0):
    return pd.DataFrame({"y": np.random.default_rng(seed).lognormal(size=11).round(1), "g": np.arange(11) < 4})


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
@pytest.mark.parametrize("statistic", [difference, ratio])
def test_an_enumerated_statistic_has_scipys_p_value(statistic, alternative):
    stats = pytest.importorskip("scipy.stats")
    data = two_groups()
    theirs = stats.permutation_test((data.y[data.g], data.y[~data.g]), statistic, alternative=alternative)
    ours = pitman.compare(data, y="y", group="g", statistic=statistic, alternative=alternative)
    assert ours.exact and ours.p_value == theirs.pvalue


def test_a_studentized_statistic_is_the_built_in_test_and_strata_hold():
    data = two_groups().assign(s=np.arange(11) % 2)
    ours = pitman.compare(data, y="y", group="g", statistic=welch, two_sided="absolute")
    built_in = pitman.compare(data, y="y", group="g", two_sided="absolute")
    assert (ours.p_value, ours.estimate) == (built_in.p_value, pytest.approx(built_in.estimate))
    assert "your own statistic" in repr(ours)
    within = pitman.compare(data, y="s", group="g", statistic=lambda treated, control: treated.sum(), strata="s")
    assert within.draws == 15 * 10 and within.cdf.statistic.tolist() == [2]


def test_sampled_draws_depend_on_neither_row_order_nor_vectorizing():
    data = pd.DataFrame({"y": np.random.default_rng(1).normal(size=3000), "g": np.arange(3000) % 3 == 0})
    options = {"y": "y", "group": "g", "draws": 199}
    first = pitman.compare(data, statistic=ratio, **options)
    second = pitman.compare(data[::-1], statistic=lambda treated, control: ratio(treated, control, -1), **options)
    assert first.to_dict() == second.to_dict()


@pytest.mark.parametrize(
    "option",
    [{"ci": True}, {"cluster": "g"}, {"null": 1}, {"parameter": "mean"}, {"two_sided": "auto"}, {"threads": 2}],
)
def test_a_statistic_refuses_what_it_cannot_honour(option):
    with pytest.raises(ValueError, match=f"{next(iter(option))}=.* does not apply"):
        pitman.compare(two_groups(), y="y", group="g", statistic=difference, **option)


def test_a_statistics_mistakes_reach_the_caller():
    with pytest.raises(ZeroDivisionError):
        pitman.compare(two_groups(), y="y", group="g", statistic=lambda treated, control: 1 / 0)
    with pytest.raises(ValueError, match="for each row"):
        pitman.compare(two_groups(), y="y", group="g", statistic=lambda treated, control, axis: treated.mean())
