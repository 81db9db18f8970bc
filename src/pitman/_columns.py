"""Takes the columns that a test uses from a local table, as the bytes that Java reads."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pitman import _arrays, _bridge, _tables
from pitman._bridge import Message

Encoded = tuple[Message, Any]


def needed(request: Message) -> Message:
    """Java checks the options, and says which of the request's names it wants: a column for each use."""
    return _bridge.call({**request, "call": "columns"})


def _coded(values: Any) -> Encoded:
    coded = values if pa.types.is_dictionary(values.type) else values.dictionary_encode()
    texts = ["" if value is None else _arrays.text_of(value) for value in coded.dictionary.to_pylist()]
    return {"form": "text", "texts": texts}, pc.fill_null(coded.indices.cast(pa.int32()), -1).to_numpy()


def _doubles(values: Any) -> Any:
    return values.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)


def _times(values: Any) -> Encoded:
    zone = getattr(values.type, "tz", None)
    form, unit = (
        ("time_of_day", pa.time64("us")) if pa.types.is_time(values.type) else ("time", pa.timestamp("us", zone))
    )
    microseconds = _doubles(values.cast(unit, safe=False).cast(pa.int64()))
    return {"form": form, **({"zone": zone} if zone else {})}, microseconds


def _is_text(kind: Any) -> bool:
    return "string" in str(kind) and not pa.types.is_nested(kind) and not pa.types.is_dictionary(kind)


def _categories(name: str, values: Any, kind: str) -> Encoded:
    """They stay categories, whatever their values, unless the test can only take numbers or dates."""
    as_label = kind in ("label", "either")
    levels = _arrays.plain(name, values.dictionary, "label" if as_label else kind)
    if _is_text(levels.type):
        description, buffer = _coded(pa.DictionaryArray.from_arrays(values.indices, levels))
    else:
        description, buffer = _encode(name, levels.take(values.indices), "label" if as_label else kind)
    return {**description, **({"category": True} if as_label else {})}, buffer


def _encode(name: str, values: Any, kind: str) -> Encoded:
    dtype = getattr(values, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype == np.float64 and values.ndim == 1 and not np.ma.isMaskedArray(values):
        return {"form": "number"}, np.ascontiguousarray(values)
    values = _arrays.plain(name, _arrays.of(name, values), kind)
    held = values.type
    if pa.types.is_dictionary(held):
        return _categories(name, values, kind)
    if pa.types.is_date(held) or pa.types.is_timestamp(held) or pa.types.is_time(held):
        return _times(values)
    if pa.types.is_floating(held) or pa.types.is_null(held):
        return {"form": "single" if held == pa.float32() else "number"}, _doubles(values)
    if pa.types.is_integer(held) or pa.types.is_boolean(held) or pa.types.is_decimal(held):
        if kind == "label":
            return _coded(values)
        # Through its text, a decimal becomes the nearest double.
        return {"form": "number"}, _doubles(values.cast(pa.string()) if pa.types.is_decimal(held) else values)
    if _is_text(held):
        return _coded(values.cast(pa.large_string()))
    raise ValueError(f"Column '{name}' has the type {held}, which is not a number, a date or text. Convert it first.")


def encode_all(table: _tables.View) -> tuple[list[Message], list[Any]]:
    """Every column, before its uses are known. Truth values go twice, since they are numbers and also labels."""
    if len(set(table.names)) < len(table.names):
        raise ValueError("The table has two columns of one name.")
    columns, buffers = [], []
    for name, values in zip(table.names, table.columns_at(list(range(len(table.names)))), strict=True):
        is_truth = "bool" in str(getattr(values, "dtype", getattr(values, "type", ""))).lower()
        for kind in ("either", "label") if is_truth else ("either",):
            description, buffer = _encode(name, values, kind)
            read_as = "label" if description["form"] == "text" else kind
            columns.append({**description, "rows": len(buffer), "name": name, "kind": read_as})
            buffers.append(buffer)
    return columns, buffers


def send(request: Message, wanted: list[Message], table: _tables.View) -> Message:
    """Java's reply to the request, with the wanted columns of the table."""
    columns, buffers = [], []
    for use, values in zip(wanted, table.columns_at([use["position"] for use in wanted]), strict=True):
        description, buffer = _encode(use["name"], values, use["kind"])
        columns.append({**description, "rows": len(buffer)})
        buffers.append(buffer)
    return _bridge.call({**request, "columns": columns}, buffers)


def run(request: Message, data: Any) -> Message:
    table = _tables.view(data)
    request = {**request, "names": table.names}
    return send(request, needed(request)["columns"], table)
