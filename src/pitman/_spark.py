"""Runs a request on a Spark session: in its driver if the jar can get there, and otherwise in Python workers."""

import json
import threading
import uuid
import weakref
from collections.abc import Callable
from typing import Any

from pitman import _java, _wording, _workers
from pitman._bridge import Message
from pitman._own.functions import Functions

_CLASS = "io.pitman.spark.internal.PythonCall"
_REPLY = "pitman_reply"

# From a DataFrame and a request in JSON to the DataFrame that answers it.
Driver = Callable[[Any, str], Any]

_drivers: "weakref.WeakKeyDictionary[Any, Driver | None]" = weakref.WeakKeyDictionary()
_lock = threading.Lock()


def _java_version(spark: Any) -> int:
    """Java 8 calls itself 1.8."""
    return int(spark.sparkContext._jvm.System.getProperty("java.specification.version").removeprefix("1."))


def _through_gateway(spark: Any) -> Driver | None:
    """The session has started without the jar, so it gets a class loader of its own."""
    if _java_version(spark) < _java.OLDEST:
        return None
    context = spark.sparkContext
    jvm = context._jvm
    urls = context._gateway.new_array(jvm.java.net.URL, 1)
    urls[0] = jvm.java.io.File(str(_java.jar())).toURI().toURL()
    loader = jvm.java.net.URLClassLoader(urls, jvm.Thread.currentThread().getContextClassLoader())
    entry = loader.loadClass(_CLASS).newInstance()
    context._jsc.addJar(_java.jar().as_uri())

    def call(data: Any, request: str) -> Any:
        return type(data)(entry.call(data._jdf, request), data.sparkSession)

    return call


def _pinned(answer: Any) -> Any:
    """Connect calls a transformer again for each query once its plan has left a small cache. A view keeps the plan."""
    view = f"pitman_results_{uuid.uuid4().hex}"
    answer.createTempView(view)
    return answer.sparkSession.table(view)


def _through_connect(spark: Any) -> Driver | None:
    """From Spark 4 on, a server that takes jars finds their transformers by name."""
    import pyspark

    if pyspark.__version__.startswith("3."):
        return None
    from pyspark.ml.param import Param, Params
    from pyspark.ml.wrapper import JavaTransformer

    class Call(JavaTransformer):
        request: Any = Param(Params._dummy(), "request", "what Python asks, in JSON")

        def __init__(self, request: str) -> None:
            super().__init__()
            self._java_obj = _CLASS
            self._set(request=request)

    def call(data: Any, request: str) -> Any:
        answer = Call(request).transform(data)
        return _pinned(answer) if json.loads(request)["call"] == "table" else answer

    try:
        spark.addArtifacts(str(_java.jar()))
        call(spark.range(1), json.dumps({"call": "version"})).collect()
    except Exception:
        # Each version and vendor refuses in its own way.
        return None
    return call


def _driver(spark: Any) -> Driver | None:
    with _lock:
        if spark not in _drivers:
            remote = any(".connect." in kind.__module__ for kind in type(spark).__mro__)
            _drivers[spark] = _through_connect(spark) if remote else _through_gateway(spark)
        return _drivers[spark]


def _reply(answer: Any) -> Message:
    return _wording.checked(json.loads(answer.collect()[0][0]))


def test(request: Message, data: Any) -> Message:
    request = {**request, "names": data.columns}
    driver = _driver(data.sparkSession)
    return _reply(driver(data, json.dumps(request))) if driver else _workers.test(request, data)


def table(request: Message, data: Any) -> Any:
    request = {name: value for name, value in request.items() if name != "figures"} | {"names": data.columns}
    driver = _driver(data.sparkSession)
    if driver is None:
        return _workers.table(request, data)
    answer = driver(data, json.dumps({**request, "call": "table"}))
    if answer.columns == [_REPLY]:
        _reply(answer)
    return answer


def study(request: Message, spark: Any, functions: Functions) -> Message:
    driver = None if functions else _driver(spark)
    return _reply(driver(spark.range(1), json.dumps(request))) if driver else _workers.study(request, spark, functions)
