import datetime
import decimal
import importlib.metadata
import pickle
import re
import runpy
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from cases import CASES, EXPERIMENT, IN_GROUPS, SCHOLARSHIP, comparable, dicts, expected

import pitman
from pitman import _bridge

pytestmark = pytest.mark.filterwarnings("ignore::pitman.PitmanWarning")

FORMS = {
    "pandas": lambda frame: frame,
    "nullable": lambda frame: frame.convert_dtypes(),
    "arrow-backed": lambda frame: frame.convert_dtypes(dtype_backend="pyarrow"),
    "categories": lambda frame: frame.astype({name: "category" for name in ("variant", "country") if name in frame}),
    "polars": pl.from_pandas,
    "lazy": lambda frame: pl.from_pandas(frame).lazy(),
    "arrow": lambda frame: pa.Table.from_batches(pa.Table.from_pandas(frame).to_batches(100)),
    "lists": lambda frame: frame.to_dict("list"),
}


@pytest.mark.parametrize("name", CASES)
def test_every_form_gives_the_command_lines_numbers(name, tmp_path):
    command, file, options = CASES[name]
    frame = pd.read_csv(file, float_precision="round_trip")
    frame.to_parquet(tmp_path / "data.parquet")
    for data in [file, tmp_path / "data.parquet", *(form(frame) for form in FORMS.values())]:
        assert comparable(dicts(getattr(pitman, command)(data, **options))) == expected(name)


def test_the_functions_follow_the_catalog():
    for file, source in runpy.run_path("src/build/write_commands.py")["sources"]().items():
        assert Path("src/pitman", file).read_text() == source
    catalog = _bridge.call({"call": "catalog"})
    assert set(catalog["commands"]) == {command for command, _, _ in CASES.values()} <= set(pitman.__all__)
    assert f'version = "{catalog["version"]}"' in Path("pyproject.toml").read_text()
    assert pitman.__version__ == catalog["version"]


def test_the_wheel_declares_what_it_holds_and_needs():
    try:
        metadata = importlib.metadata.metadata("pitman")
    except importlib.metadata.PackageNotFoundError:
        pytest.skip("the package is not installed")
    assert "LGPL-2.1-or-later" in metadata["License-Expression"]
    assert "NOTICE" in metadata.get_all("License-File")
    assert "pyarrow>=14.0.1" in metadata.get_all("Requires-Dist")
    version = re.search(r"jfreechart</artifactId>\s*<version>([^<]+)", Path("pom.xml").read_text())[1]
    assert f"JFreeChart {version}," in Path("NOTICE").read_text()


def test_types_keep_their_meaning():
    y = [1.5, 2.5, 4.0, 7.0, 0.25, 3.0, None]
    plain = pitman.compare({"y": y, "g": [1, 1, 1, 0, 0, 0, 0]}, y="y", group="g")
    assert (plain.estimate, plain.n_dropped) == (pytest.approx(-0.75), 1)
    big = 2**60
    for groups, treated in [
        (pd.array([True] * 3 + [False] * 4, dtype="boolean"), None),
        ([big + 1] * 3 + [big] * 4, big + 1),
        ([decimal.Decimal("1.000")] * 3 + [decimal.Decimal("0.000")] * 4, None),
        (pd.Categorical(["NA"] * 3 + ["EU"] * 4, categories=["unused", "NA", "EU"]), "NA"),
        ([datetime.date(2021, 7, 1)] * 3 + [datetime.date(2021, 7, 2)] * 4, datetime.date(2021, 7, 1)),
        (np.array([0.7] * 3 + [0.1] * 4, dtype=np.float32), 0.7),
    ]:
        assert pitman.compare({"y": y, "g": groups}, y="y", group="g", treated=treated).estimate == plain.estimate


def test_dates_are_days():
    days = np.arange(-100, 100)
    y = np.random.default_rng(1).normal(size=200)
    options = {"y": "y", "x": "x", "bandwidth": 60, "draws": 99}
    right = pitman.rd({"x": days, "y": y}, **options).statistic
    dates = pd.Series(pd.Timestamp("2021-07-01") + pd.to_timedelta(days, unit="D"))
    for x in (dates, dates.dt.date, dates.astype(str), dates.dt.tz_localize("Asia/Tokyo")):
        for cutoff in ("2021-07-01", datetime.date(2021, 7, 1), dates[100], np.datetime64("2021-07-01")):
            assert pitman.rd({"x": x, "y": y}, cutoff=cutoff, **options).statistic == right
    with pytest.raises(ValueError, match="give cutoff= or at= as a date"):
        pitman.rd({"x": dates, "y": y}, **options)


def test_a_result_has_its_forms():
    result = pickle.loads(pickle.dumps(pitman.rd(SCHOLARSHIP, y="earnings", x="score", cutoff=60, draws=99)))
    assert result.ci_lower is None
    assert repr(result).startswith("Regression discontinuity")
    assert "&lt;svg" in result._repr_html_()
    assert "toprule" in result.to_latex()
    assert result.cdf["draws"].sum() == 99
    assert result.cdf["cdf"].iloc[-1] == 1
    groups = pitman.compare(EXPERIMENT, **IN_GROUPS, by="country")
    assert groups.to_pandas()[["country", "p_value"]].values.tolist() == [[g.by["country"], g.p_value] for g in groups]


def test_faults_and_warnings_are_pythons():
    with pytest.raises(ValueError, match=re.escape("two_sided= does not apply to a one-sided")):
        pitman.compare(EXPERIMENT, **IN_GROUPS, alternative="less", two_sided="absolute")
    with pytest.raises(ValueError, match=re.escape('with reference="normal"')):
        pitman.compare(EXPERIMENT, **IN_GROUPS, reference="normal")
    with pytest.raises(ValueError, match="no column '--by'"):
        pitman.density({"x": [1]}, x="--by")
    with pytest.raises(ValueError, match="'two'.* is not a number"):
        pitman.density({"x": [1, "two"]}, x="x")
    with pytest.raises(ValueError, match="equal length"):
        pitman.compare({"y": [1, 2], "g": [1]}, y="y", group="g")
    with pytest.warns(pitman.PitmanWarning, match="cannot reject") as caught:
        pitman.compare({"y": [1, 2, 3, 4, 5, 7], "g": [1, 1, 1, 0, 0, 0]}, y="y", group="g")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("compression", ["snappy", "zstd", "gzip", "lz4"])
def test_a_study_resamples_parquet(tmp_path, compression):
    data = tmp_path / "data.parquet"
    pd.read_csv(EXPERIMENT).to_parquet(data, compression=compression)
    study = {"design": {"resample": EXPERIMENT}, "grid": {"effect": 0}, "replications": 3, "draws": 9}
    study["methods"] = {"m": {"test": "compare", "y": "revenue", "group": "variant", "treated": "new"}}
    assert pitman.study(study, data=data, out=tmp_path / "parquet").equals(pitman.study(study, out=tmp_path / "csv"))


def test_a_study_from_a_file_or_a_dict(tmp_path):
    summary = pitman.study("examples/power.yaml", out=tmp_path / "file", replications=10)
    assert summary.equals(pitman.study("examples/power.yaml", out=tmp_path / "file", replications=10, status=True))
    assert summary["rejection_rate"].tolist() == pd.read_csv(tmp_path / "file/summary.csv")["rejection_rate"].tolist()
    design = {"rows": 40, "columns": {"g": "row <= 20", "y": "effect * g + normal(0, 1)"}}
    study = {"design": design, "grid": {"effect": np.array([0, 9])}, "replications": 5}
    study["methods"] = {"m": {"test": "compare", "y": "y", "group": "g"}}
    assert pitman.study(study, out=tmp_path / "dict")["rejection_rate"][1] == 1
    assert pitman.study(study, dry_run=True)["replications_left"][0] == 10
    assert pitman.study(study, out=tmp_path / "dict", replay="2:1")[0].reject


def test_automatic_draws_stop_at_the_200th_extreme_one():
    columns = {"y": np.random.default_rng(1).normal(size=100), "g": np.arange(100) % 2}
    result = pitman.compare(columns, y="y", group="g", draws="auto")
    assert result.p_value == pytest.approx(200 / (result.draws + 1))
