"""Runs groups and studies in Spark's Python workers: where it cannot run the jar, or a study has Python functions."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any

import pyarrow as pa
from pyspark.sql import functions as sql
from pyspark.sql.pandas.types import to_arrow_schema

from pitman import _bridge, _columns, _tables, _wording
from pitman._bridge import Answerer, Message
from pitman._declared import COLUMNS

# A task of this size keeps its Java under 512 MB.
_ROWS_PER_TASK = 1_000_000
_VALUES_PER_TASK = 4_000_000
_FEWEST_TASKS = 8
_SAMPLE_ROWS = 1000

_SQL_TYPES = {
    "text": "string",
    "number": "double",
    "p-value": "double",
    "whole number": "bigint",
    "true or false": "boolean",
    "list of intervals": "array<array<double>>",
    "list of sentences": "array<string>",
}


def _used(request: Message, data: Any) -> tuple[Any, Message]:
    """The columns in use, under names that need no quoting."""
    needs = _columns.needed(request)
    names = [request["names"][use["position"]] for use in needs["columns"]]
    needs["columns"] = [{**use, "position": place} for place, use in enumerate(needs["columns"])]
    needs["zone"] = data.sparkSession.conf.get("spark.sql.session.timeZone")
    chosen = [sql.col("`" + name.replace("`", "``") + "`").alias(f"c{place}") for place, name in enumerate(names)]
    return data.select(chosen), needs


def _send(request: Message, needs: Message, rows: Any) -> Message:
    """Spark's instants are in the session's zone, whichever zone it gave Arrow."""
    columns = [
        column.cast(pa.timestamp("us", needs["zone"])) if getattr(column.type, "tz", None) else column
        for column in rows.columns
    ]
    return _columns.send(request, needs["columns"], _tables.view(pa.table(columns, rows.schema.names)))


def _collected(data: Any) -> Any:
    """The rows as an Arrow table. Spark 3 has only private ways to it, and toPandas would round long integers."""
    if hasattr(type(data), "toArrow"):
        return data.toArrow()
    if hasattr(type(data), "_collect_as_arrow"):
        batches = data._collect_as_arrow()
        return pa.Table.from_batches(batches) if batches else to_arrow_schema(data.schema).empty_table()
    client = data.sparkSession.client
    return client.to_table(data._plan.to_proto(client))[0]


def test(request: Message, data: Any) -> Message:
    """Brings the columns in use to the client."""
    used, needs = _used(request, data)
    if (rows := used.count()) * len(used.columns) > needs["mostValues"]:
        raise ValueError(
            f"This Spark cannot run Pitman's jar, so the test would bring {rows:,} rows of {len(used.columns)} columns "
            f"here, and the limit is {needs['mostValues']:,} values. "
            "Filter the table, as to the window of a local test."
        )
    return _send(request, needs, _collected(used))


def _telling_texts(used: Any, wanted: list[Message]) -> list[list[str]]:
    """For each column, the texts that a task must see to read its part as the whole is read.

    They are the first two spellings of one label, and some values that show whether it holds numbers or dates.
    """
    texts: list[list[str]] = [[] for _ in wanted]
    places = [place for place, (_, held) in enumerate(used.dtypes) if held == "string"]
    if not places:
        return texts
    cells = used.select(sql.posexplode(sql.array(*(sql.trim(sql.col(f"c{place}")) for place in places))))
    key = sql.lower(sql.regexp_replace("col", r"[\s\h]+", " ")).alias("key")
    spellings = cells.groupBy("pos", key).agg(sql.min("col").alias("least"), sql.max("col").alias("greatest"))
    clashes = spellings.where("least != greatest").groupBy("pos").agg(sql.min(sql.struct("key", "least", "greatest")))
    for position, (_, *pair) in clashes.collect():
        texts[places[position]] += pair
    for place in places:
        if wanted[place]["kind"] != "label":
            texts[place] += sorted({row[0] for row in used.select(f"c{place}").dropna().take(_SAMPLE_ROWS)})
    return texts


def _followed_by(rows: Any, texts: list[list[str]]) -> Any:
    longest = max(map(len, texts))
    more = [own + [None] * (longest - len(own)) for own in texts]
    columns = [
        pa.chunked_array([*column.chunks, pa.array(own, column.type)])
        for column, own in zip(rows.columns, more, strict=True)
    ]
    return pa.table(columns, rows.schema.names)


def _groups(request: Message, data: Any) -> Message:
    used, needs = _used(request, data)
    wanted, by = needs["columns"], needs["by"]
    keys = [sql.col(f"c{use['position']}") for use in wanted if use["name"] in by]
    labelled = sql.lit(True)
    for key in keys:
        labelled &= key.isNotNull()
    rows, with_labels = used.agg(sql.count(sql.lit(1)), sql.count(sql.when(labelled, 1))).collect()[0]
    telling = _telling_texts(used, wanted)

    def in_worker(batches: Iterable[Any]) -> Iterator[Any]:
        if parts := list(batches):
            own = pa.Table.from_batches(parts)
            try:
                reply = _send(
                    {**request, "call": "some-groups", "ownRows": len(own)}, needs, _followed_by(own, telling)
                )
            except ValueError as error:
                reply = {"fault": "input", "message": str(error)}
            yield pa.RecordBatch.from_pydict({"reply": [json.dumps(reply)]})

    # Spellings that Java reads as one label must meet in one task. It does no harm if others do too.
    alike = [sql.regexp_replace(sql.lower(key.cast("string")), r"[\s\p{Z}\p{Cf}0.,]", "") for key in keys]
    tasks = math.ceil(max(_FEWEST_TASKS, rows / _ROWS_PER_TASK, rows * len(wanted) / _VALUES_PER_TASK))
    spread = used.where(labelled).repartition(tasks, *alike)
    replies = [_wording.checked(json.loads(row[0])) for row in spread.mapInArrow(in_worker, "reply string").collect()]
    parts = [reply["part"] for reply in replies]
    joined = _bridge.call({**request, "call": "all-groups", "parts": parts, "unlabelled": rows - with_labels})
    # With draws="auto", the adjustment may need a second round with a higher cap.
    return _groups({**request, "cap": joined["cap"]}, data) if "cap" in joined else joined


def table(request: Message, data: Any) -> Any:
    """The results come to the client, which adjusts them and sends them back as a DataFrame."""
    reply = _groups(request, data) if "by" in request["options"] else test(request, data)
    rows = _bridge.call({"call": "rows", "saved": reply["saved"]})
    columns = COLUMNS | rows["more"]
    fields = ", ".join(f"`{name}` {_SQL_TYPES[kind]}" for name, kind in columns.items())
    parsed = sql.from_json("json", f"{fields}, `by` map<string, string>")
    groups = [sql.col("parsed.by")[column].alias(name) for column, name in rows["groups"].items()]
    texts = data.sparkSession.createDataFrame([(text,) for text in rows["json"]], "json string")
    return texts.withColumn("parsed", parsed).select(*groups, *(f"parsed.{name}" for name in columns), "json")


def study(request: Message, spark: Any, functions: Answerer) -> Message:
    def run_job(job: Message) -> list[str]:
        def in_worker(batches: Iterable[Any]) -> Iterator[Any]:
            for batch in batches:
                for share in batch.column(0).to_pylist():
                    yield pa.RecordBatch.from_pydict({"summary": [_bridge.run_share(job, share, functions)]})

        shares = spark.range(0, job["shares"], 1, job["shares"])
        return [row[0] for row in shares.mapInArrow(in_worker, "summary string").collect()]

    return _bridge.call_with_workers(request, functions, run_job)
