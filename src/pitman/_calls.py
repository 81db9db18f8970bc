"""Turns a function's arguments into a request, and sends it where the data are."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from pitman import _arrays, _bridge, _columns, _files, _results, _wording
from pitman._bridge import Message
from pitman._declared import READING
from pitman._own import processes
from pitman._own.functions import Functions
from pitman._own.statistic import Statistic


def _typed(name: str, value: Any) -> Any:
    """A value as it would be typed on the command line, or a list of such."""
    if isinstance(value, Mapping) or hasattr(value, "columns"):
        raise ValueError(f"{name}= does not take a {type(value).__name__}. Give names, and put the data in the table.")
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if name in ("cutoff", "at") and hasattr(value, "start_time"):
        value = value.start_time
    if isinstance(value, datetime) and value.tzinfo is None:
        # As Pitman prints a time, so that it matches as a label too.
        return re.sub(r"T00:00:00$|:00$", "", value.isoformat())
    if isinstance(value, Iterable) and not isinstance(value, str):
        items = [_typed(name, item) for item in value]
        return sorted(items) if isinstance(value, set | frozenset) else items
    return _arrays.text_of(value)


def request_for(arguments: Mapping[str, Any]) -> Message:
    given = {name.replace("_", "-"): _typed(name, value) for name, value in arguments.items() if value is not None}
    given = {name: value for name, value in given.items() if value != [] or name == "missing"}
    threads = given.pop("threads", None)
    if threads is not None and not str(threads).isdigit():
        raise ValueError(f"threads= must be a whole number, not {threads!r}.")
    reading = {name: given.pop(name) for name in READING if name in given}
    return {"options": given, "reading": reading, **({} if threads is None else {"threads": threads})}


def _refuse_threads(request: Message) -> None:
    if "threads" in request:
        raise ValueError("threads= does not apply on Spark.")


def _is_spark(data: Any) -> bool:
    return hasattr(type(data), "mapInArrow")


def _run_here(request: Message, data: Any) -> Message:
    if isinstance(data, str | os.PathLike):
        return _files.run(request, os.fspath(data))
    _files.refuse_reading(request)
    return _columns.run(request, data)


def _run_statistic(request: Message, data: Any, statistic: Statistic) -> Message:
    if _is_spark(data):
        raise ValueError("statistic= does not apply to a Spark DataFrame. Bring the columns here with toPandas().")
    if request.get("threads", "1") != "1":
        raise ValueError("threads= does not apply with statistic=, which is called on this thread.")
    with _bridge.answering(statistic):
        return _run_here({**request, "statistic": True, "threads": "1"}, data)


def _on_spark(request: Message) -> Any:
    """The module that runs a request on Spark, which is imported only then."""
    from pitman import _spark

    _files.refuse_reading(request)
    _refuse_threads(request)
    return _spark


def run_on(request: Message, data: Any) -> Message:
    """Java's reply about one table or file, wherever that is."""
    reply: Message = _on_spark(request).test(request, data) if _is_spark(data) else _run_here(request, data)
    return reply


def run_test(name: str, arguments: Mapping[str, Any]) -> Any:
    options = dict(arguments)
    data, statistic = options.pop("data"), options.pop("statistic") if name == "compare" else None
    request = {**request_for(options), "call": "test", "test": name, "figures": True}
    if statistic is not None:
        reply = _run_statistic(request, data, Statistic(statistic))
    elif _is_spark(data) and "by" in request["options"]:
        return _on_spark(request).table(request, data)
    else:
        reply = run_on(request, data)
    result = _results.of(reply)
    _wording.warn(reply["warnings"])
    return result


def _plain(value: Any) -> Any:
    """What JSON lacks: paths, ranges, and NumPy's numbers and arrays."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if callable(value):
        raise ValueError("In a study, only the design and a method can be a function. Call your statistic in a method.")
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _study_source(source: Any) -> Message:
    """A local file travels as text, since Spark's driver may be elsewhere."""
    if isinstance(source, Mapping):
        text = json.dumps(source, default=_plain, ensure_ascii=False)
        return {"yaml": text, "name": "the study", "home": os.getcwd() + os.sep}
    location = _files.absolute(os.fspath(source))
    if not os.path.isfile(location):
        return {"path": location}
    text = Path(location).read_text(encoding="utf-8", errors="replace")
    return {"yaml": text, "name": os.fspath(source), "home": os.path.dirname(location) + os.sep}


def _send_study(request: Message, spark: Any, functions: Functions) -> Message:
    if spark is not None:
        from pitman import _spark

        _refuse_threads(request)
        return _spark.study(request, spark, functions)
    if not functions:
        return _bridge.call(request)
    if (count := processes.count(request.get("threads"))) > 1:
        return _bridge.call_with_workers(request, functions, lambda job: processes.run(job, functions, count))
    with _bridge.answering(functions):
        return _bridge.call({**request, "threads": count})


def run_study(arguments: Mapping[str, Any]) -> Any:
    from pitman import _summary

    options = dict(arguments)
    source, spark = options.pop("source"), options.pop("spark")
    for name in ("out", "data"):
        if options[name] is not None:
            options[name] = _files.absolute(os.fspath(options[name]))
    functions = Functions(source if isinstance(source, Mapping) else {}, replays=options["replay"] is not None)
    study = _study_source(functions.plain_study() if functions else source)
    request = {**request_for(options), **study, **functions.declared(), "call": "study"}
    reply = _send_study(request, spark, functions)
    if "results" in reply:
        return _results.Results(reply)
    summary = _summary.of(reply, lambda: _send_study({**request, "replications": True}, spark, functions))
    if "failures" in summary and summary["failures"].any():
        _wording.warn(reply["notes"])
    return summary
