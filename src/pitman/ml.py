"""A stage for pyspark.ml pipelines."""

import json
from typing import Any

from pyspark.ml import Transformer
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsWritable

from pitman import _calls, _files, _spark

_FORMAT = 1


class PitmanStage(Transformer, DefaultParamsReadable["PitmanStage"], DefaultParamsWritable):
    """Turns a table into the results of a test on it, and is saved and loaded with its pipeline.

    Args:
        test: The command's name, such as "rd".
        options: The keyword arguments of that function.
    """

    test: Param[str] = Param(Params._dummy(), "test", "the test, by its command's name", TypeConverters.toString)
    options: Param[str] = Param(Params._dummy(), "options", "the test's options, in JSON", TypeConverters.toString)
    formatVersion: Param[int] = Param(Params._dummy(), "formatVersion", "the version of the saved form")

    def __init__(self, test: str = "", **options: Any) -> None:
        super().__init__()
        request = _calls.request_for(options)
        _files.refuse_reading(request)
        self._set(test=test, options=json.dumps(request["options"]), formatVersion=_FORMAT)

    def _transform(self, dataset: Any) -> Any:
        if self.getOrDefault(self.formatVersion) != _FORMAT:
            raise ValueError("This stage was saved by a newer Pitman.")
        options = json.loads(self.getOrDefault(self.options))
        return _spark.table({"call": "test", "test": self.getOrDefault(self.test), "options": options}, dataset)
