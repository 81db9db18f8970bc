"""Takes the columns that a test uses from a local table, as the bytes that Java reads."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pitman import _bridge
from pitman._bridge import Message


def needed(request: Message, names: list[str]) -> Message:
    """Java checks the options, and says which columns it wants and how it uses each."""
    return _bridge.call({**request, "call": "columns", "names": names})


def _view(data: Any) -> tuple[list[str], Callable[[int], Any]]:
    """A table's names, and a way to get a column by its position."""
    if isinstance(data, Mapping):
        return [str(name) for name in data], list(data.values()).__getitem__
    if isinstance(data, pa.Table | pa.RecordBatch):
        return data.schema.names, data.column
    if hasattr(data, "iloc") and hasattr(data, "columns"):
        return [str(name) for name in data.columns], lambda position: data.iloc[:, position]
    if hasattr(data, "get_column"):
        return list(data.columns), lambda position: data.to_series(position).to_arrow()
    if hasattr(data, "collect_schema"):
        return _view(data.collect())
    if hasattr(data, "__arrow_c_stream__"):
        return _view(pa.table(data))
    raise TypeError(
        f"Give a pandas, Polars, Arrow or PySpark table, a dict of columns or a path, not {type(data).__name__}."
    )


def _arrow(name: str, values: Any) -> Any:
    if not isinstance(values, pa.Array | pa.ChunkedArray):
        if isinstance(values, str) or not hasattr(values, "__len__"):
            raise ValueError(f"Column '{name}' must be a sequence of values.")
        try:
            values = pa.array(values, from_pandas=True)
        except (pa.ArrowException, TypeError, OverflowError):
            raise ValueError(f"Column '{name}' mixes types, or has one that is not a number, a date or text.") from None
    if isinstance(values, pa.ChunkedArray):
        values = values.chunk(0) if values.num_chunks == 1 else values.combine_chunks()
    return values


def _label(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if hasattr(value, "as_tuple"):
        digits = format(value, "f")
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
    return str(value)


def _labels(values: Any) -> tuple[Message, Any]:
    coded = values if pa.types.is_dictionary(values.type) else values.dictionary_encode()
    texts = ["" if value is None else _label(value) for value in coded.dictionary.to_pylist()]
    return {"form": "label", "texts": texts}, pc.fill_null(coded.indices.cast(pa.int32()), -1).to_numpy()


def _doubles(values: Any) -> Any:
    return values.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)


def _microseconds(values: Any) -> Any:
    unit = pa.time64("us") if pa.types.is_time(values.type) else pa.timestamp("us", getattr(values.type, "tz", None))
    return _doubles(values.cast(unit, safe=False).cast(pa.int64()))


def _encode(name: str, values: Any, kinds: list[str]) -> tuple[Message, Any]:
    dtype = getattr(values, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype == np.float64 and values.ndim == 1 and not np.ma.isMaskedArray(values):
        return {"form": "number"}, np.ascontiguousarray(values)
    values = _arrow(name, values)
    if pa.types.is_dictionary(values.type):
        if "number" not in kinds and not pa.types.is_temporal(values.type.value_type):
            return _labels(values)
        values = values.dictionary_decode()
    kind = values.type
    if pa.types.is_date(kind) or pa.types.is_timestamp(kind) or pa.types.is_time(kind):
        return {"form": "time"}, _microseconds(values)
    if pa.types.is_floating(kind) or pa.types.is_null(kind):
        return {"form": "single" if kind == pa.float32() else "number"}, _doubles(values)
    if pa.types.is_integer(kind) or pa.types.is_boolean(kind) or pa.types.is_decimal(kind):
        if kinds == ["label"]:
            return _labels(values)
        # Through its text, a decimal becomes the nearest double.
        return {"form": "number"}, _doubles(values.cast(pa.string()) if pa.types.is_decimal(kind) else values)
    if "string" in str(kind) and not pa.types.is_nested(kind):
        return _labels(values.cast(pa.large_string()))
    raise ValueError(f"Column '{name}' has the type {kind}, which is not a number, a date or text. Convert it first.")


def encode(wanted: list[Message], column_at: Callable[[int], Any]) -> tuple[list[Message], list[Any]]:
    """Each column's description and its buffer."""
    columns, buffers = [], []
    for use in wanted:
        description, buffer = _encode(use["name"], column_at(use["position"]), use["kinds"])
        columns.append({**description, "name": use["name"], "rows": len(buffer)})
        buffers.append(buffer)
    return columns, buffers


def run(request: Message, data: Any) -> Message:
    names, column_at = _view(data)
    columns, buffers = encode(needed(request, names)["columns"], column_at)
    return _bridge.call({**request, "columns": columns}, buffers)
