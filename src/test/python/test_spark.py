import json
import re
import sys
from datetime import date
from pathlib import Path

import doors
import numpy as np
import pandas as pd
import pytest
from cases import CASES, EXPERIMENT, IN_GROUPS, SCHOLARSHIP, command_line, comparable, dicts, expected

import pitman
from pitman import _bridge, _spark

pytestmark = pytest.mark.filterwarnings("ignore::pitman.PitmanWarning")


def read(spark, file):
    return spark.read.csv(str(Path(file).resolve()), header=True, inferSchema=True)


def is_connect(spark):
    return ".connect." in type(spark).__module__


def rows(table):
    return comparable(json.loads(row["json"]) for row in table.collect())


@pytest.mark.parametrize("name", CASES)
def test_a_dataframe_gives_the_command_lines_numbers(spark, name):
    command, file, options = CASES[name]
    result = getattr(pitman, command)(read(spark, file), **options)
    assert (rows(result) if "by" in options else comparable(dicts(result))) == expected(name)
    if "by" in options:
        assert result.columns[:2] == ["country", "test"]
        assert result.where("p_adjusted > 0").count() == 6


@pytest.fixture
def in_los_angeles(spark):
    before = spark.conf.get("spark.sql.session.timeZone")
    spark.conf.set("spark.sql.session.timeZone", doors.ZONE)
    yield spark
    spark.conf.set("spark.sql.session.timeZone", before)


def without_notes(results):
    """A note names where the zone came from, and which texts were missing."""
    return comparable({**fields, "notes": []} for fields in results)


@pytest.mark.parametrize(("command", "options"), doors.CALLS.values(), ids=doors.CALLS)
def test_one_table_has_one_result_through_every_door(in_los_angeles, tmp_path, command, options):
    frame = doors.table()
    forms = doors.local(frame, tmp_path) | {"Spark": doors.in_spark(frame, in_los_angeles)}
    right = command_line(command, forms["CSV"], options)
    assert not [fields for fields in right if "error" in fields]
    for door, data in forms.items():
        result = getattr(pitman, command)(data, **options)
        found = [json.loads(row["json"]) for row in result.collect()] if hasattr(result, "collect") else dicts(result)
        assert without_notes(found) == without_notes(right), door


def test_a_cutoff_is_read_in_the_sessions_zone(in_los_angeles):
    frame = doors.table()
    result = pitman.rd(doors.in_spark(frame, in_los_angeles), **doors.CALLS["zone"][1])
    assert result.estimate == pytest.approx(5, abs=2 * result.std_error)
    assert any(doors.ZONE in note for note in result.notes)


@pytest.mark.skipif(not doors.LOCAL_TIMES.exists(), reason="the shared data are absent")
def test_a_launch_at_midnight_in_the_sessions_zone(in_los_angeles):
    data = in_los_angeles.read.csv(str(doors.LOCAL_TIMES.resolve()), "local timestamp, y double", header=True)
    result = pitman.rd(data, y="y", x="local", cutoff=date(2022, 6, 1), bandwidth=3, draws=99)
    assert result.estimate == pytest.approx(5.03, abs=0.005)


def test_a_grade_needs_factors_as_in_a_file(spark):
    with pytest.raises(ValueError, match="'K' is not a number.* factors="):
        pitman.compare(doors.in_spark(doors.table(), spark), **doors.ARMS, covariates="grade")


def test_groups_are_those_of_local_data(spark):
    frame = pd.read_csv(EXPERIMENT)
    frame["country"] = [
        None if row < 5 else name.lower() if row % 3 else name for row, name in frame["country"].items()
    ]
    data = spark.createDataFrame([tuple(None if pd.isna(v) else v for v in row) for row in frame.values], list(frame))
    local = pitman.compare(frame, **IN_GROUPS, by="country")
    assert rows(pitman.compare(data, **IN_GROUPS, by="country")) == comparable(dicts(local))


@pytest.mark.parametrize("by", [None, "country"])
def test_a_fault_is_a_value_error(spark, by):
    with pytest.raises(ValueError, match="^There is no column 'nope'"):
        pitman.compare(read(spark, EXPERIMENT), y="nope", group="variant", by=by)


def test_a_spark_on_an_old_java_leaves_the_work_to_pitmans_own(spark, monkeypatch):
    if is_connect(spark):
        pytest.skip("only a classic session shares its Java")
    assert _spark._java_version(spark) >= 17
    monkeypatch.setattr(_spark, "_java_version", lambda session: 11)
    data = read(spark.newSession(), EXPERIMENT)
    assert _spark._driver(data.sparkSession) is None
    assert comparable(dicts(pitman.compare(data, **CASES["compare"][2]))) == expected("compare")
    with pytest.raises(ValueError, match="no rows|No row"):
        pitman.compare(data.limit(0), **IN_GROUPS)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_workers_java_stays_small(spark):
    if is_connect(spark):
        pytest.skip("Python workers are the same in every kind of session")

    def peak_after_two_tasks(_):
        random = np.random.default_rng(1)
        columns = {"y": random.normal(size=10**6), "g": random.integers(2, size=10**6), "b": np.arange(10**6) % 100}
        for _ in range(2):
            pitman.compare(columns, y="y", group="g", by="b", reference="normal")
        status = Path(f"/proc/{_bridge._holder.get().java.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1])

    assert spark.sparkContext.range(1, numSlices=1).map(peak_after_two_tasks).first() < 512 * 1024


def test_power_on_a_dataframe_is_the_local_power(spark):
    options = {"test": "compare", "y": "revenue", "effect": 2, "n": 200, "draws": 99, "replications": 20}
    frame = spark.read.csv("examples/experiment.csv", header=True, inferSchema=True)
    on_spark, local = pitman.power(frame, **options), pitman.power("examples/experiment.csv", **options)
    assert (on_spark.power, on_spark.size) == (local.power, local.size)


def test_a_study_has_the_local_summary(spark, tmp_path):
    options = {"replications": 3, "draws": 99}
    on_spark = pitman.study("examples/power.yaml", out=tmp_path / "spark", spark=spark, **options)
    assert on_spark.equals(pitman.study("examples/power.yaml", out=tmp_path / "local", **options))


def test_a_study_of_python_functions_has_the_local_summary(spark, tmp_path):
    study = {
        "design": lambda rng: {"y": rng.normal(size=20), "g": [0, 1] * 10},
        "methods": {
            "mine": lambda table, rng: {"p_value": rng.uniform(), "estimate": table.y.mean()},
            "t": {"test": "compare", "y": "y", "group": "g", "reference": "normal"},
        },
        "truth": 0,
        "replications": 3,
    }
    on_spark = pitman.study(study, out=tmp_path / "spark", spark=spark)
    assert on_spark.equals(pitman.study(study, out=tmp_path / "local", threads=1))
    assert on_spark.failures.tolist() == [0, 0]


def test_using_a_stages_table_does_not_run_the_test_again(spark, tmp_path):
    from pitman.ml import PitmanStage

    file = tmp_path / "data.csv"
    file.write_bytes(Path(SCHOLARSHIP).read_bytes())
    table = PitmanStage("rd", **CASES["rd"][2]).transform(read(spark, file))
    file.unlink()
    # Other queries push the table's plan out of a Connect server's cache.
    for size in range(40):
        assert spark.range(size).columns == ["id"]
    assert rows(table) == expected("rd")


def test_a_pipeline_is_saved_and_loaded(spark, tmp_path):
    from pyspark.ml import Pipeline, PipelineModel

    from pitman.ml import PitmanStage

    if is_connect(spark) and spark.version.startswith("3."):
        pytest.skip("Spark Connect saves pipelines from version 4 on")
    data = read(spark, SCHOLARSHIP)
    Pipeline(stages=[PitmanStage("rd", **CASES["rd"][2])]).fit(data).save(str(tmp_path / "model"))
    assert rows(PipelineModel.load(str(tmp_path / "model")).transform(data)) == expected("rd")


@pytest.mark.parametrize(
    "page", [*sorted(Path("notebooks").glob("*.py")), Path("README.md"), Path("docs/python.md")], ids=str
)
def test_the_notebooks_and_the_manual_run(spark, page, tmp_path, monkeypatch):
    if page.stem == "own_method" and is_connect(spark):
        pytest.skip("It is long, and takes the same route on every session")
    text = page.read_text()
    code = text if page.suffix == ".py" else "".join(re.findall(r"(?s)```python\n(.*?)```", text))
    shown = []
    names = {"spark": spark, "events": read(spark, EXPERIMENT), "display": lambda table: shown.append(table.count())}
    names["displayHTML"] = lambda page: shown.append(page.index("<svg"))
    (tmp_path / "examples").symlink_to(Path("examples").resolve())
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PITMAN_STUDY", str(tmp_path / "study"))
    exec(code, names)
    assert shown or 0 < names["result"].p_value <= 1
