import pandas as pd
import pytest

import pitman

EXPERIMENT = "examples/experiment.csv"
OPTIONS = {"test": "compare", "y": "revenue", "reference": "normal", "replications": 40}


def test_a_table_and_its_file_have_the_same_power(tmp_path):
    options = {**OPTIONS, "effect": [1, 2], "n": 200, "share": 0.25}
    of_file = pitman.power(EXPERIMENT, **options)
    of_table = pitman.power(pd.read_csv(EXPERIMENT).iloc[::-1], out=tmp_path / "kept", **options)
    assert of_table.to_pandas().equals(of_file.to_pandas())
    assert list(of_file.to_pandas()["effect"]) == [1, 2]
    assert (of_file.effect, of_file.n, of_file.n_mcse) == (2, 200, None)
    assert (tmp_path / "kept/summary.csv").exists()


def test_the_solution_is_the_last_point():
    plan = pitman.power(EXPERIMENT, effect=3, solve="n", **OPTIONS)
    spread = pd.read_csv(EXPERIMENT)["revenue"].std()
    assert plan.n == pytest.approx((2 * 2.8 * spread / 3) ** 2, rel=0.3)
    assert plan.to_pandas()["solved"].iloc[-1] == "n"
    assert "<svg" in plan.to_html()


def test_a_fault_is_in_pythons_spelling():
    with pytest.raises(ValueError, match='effect= does not apply with solve="effect"'):
        pitman.power(EXPERIMENT, effect=1, solve="effect", **OPTIONS)
    with pytest.raises(ValueError, match="Did you mean 'covariates'"):
        pitman.power(EXPERIMENT, covariats="sessions", **OPTIONS)


def test_a_fault_in_a_dict_names_its_key_and_no_line(tmp_path):
    study = {"design": {"rows": 9, "columns": {"x": "row"}}, "methods": {"m": {"test": "density", "x": "x"}}}
    with pytest.raises(ValueError, match=r"^the study, key 'grid\.N': neither the design"):
        pitman.study({**study, "grid": {"N": [1000, 8000]}}, out=tmp_path)
