"""The design and the methods of a study that are Python functions."""

import base64
import copy
import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from pitman import _arrays, _columns, _tables
from pitman._bridge import Answer, Message
from pitman._own import fingerprint, outcome


def _items(values: Any) -> list[Any]:
    return list(values) if hasattr(values, "__len__") and not isinstance(values, str | Mapping) else [values]


def _grid_values(grid: Any) -> Iterator[tuple[str, Any]]:
    """Java reports a grid of the wrong shape."""
    for block in _items(grid):
        for key, choices in block.items() if isinstance(block, Mapping) else ():
            names = [name.strip() for name in str(key).split(",")]
            for choice in _items(choices):
                yield from zip(names, _items(choice), strict=False)


def _key(value: Any) -> float | str:
    """Java writes 0.50 and .5 alike."""
    text = _arrays.text_of(value).strip()
    try:
        return float(text) if text[-1:].isdigit() or text.endswith(".") else text
    except ValueError:
        return text


def _described(error: Exception, with_frames: bool) -> str:
    """The frames are those below this module's, without the carets that wrapped text would scatter."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    places = [f'File "{frame.filename}", line {frame.lineno}, in {frame.name}.' for frame in frames if with_frames]
    return "\n".join([*places, f"{type(error).__name__}: {error}"]).strip()


class _Function:
    """It takes its fixed arguments by position, and by name those of the grid's parameters that it lists."""

    def __init__(self, name: str, function: Callable[..., Any], fixed: list[str], parameters: set[str]) -> None:
        self.function = function
        signature = inspect.signature(function)
        rest = list(signature.parameters.values())[len(fixed) :]
        takes_all = any(one.kind is one.VAR_KEYWORD for one in signature.parameters.values())
        self.parameters = {one for one in parameters if takes_all or one in [own.name for own in rest]}
        try:
            signature.bind(*fixed, **dict.fromkeys(self.parameters))
        except TypeError as error:
            raise ValueError(
                f"The function '{name}' must take ({', '.join(fixed)}), and then only the grid's parameters: {error}."
            ) from None


class Functions:
    """Answers Java's questions in one process. It keeps the last sample, on which the methods then run."""

    def __init__(self, study: Mapping[str, Any], replays: bool) -> None:
        self.study = study
        self.replays = replays
        self.values = {(name, _key(value)): value for name, value in _grid_values(study.get("grid"))}
        parameters = {name for name, _ in self.values}
        # Java leaves these out of a cell, and a function would then take its default.
        self.nones = {name: None for name, value in _grid_values(study.get("grid")) if value is None}
        design, methods = study.get("design"), study.get("methods")
        self.design = _Function("design", design, ["rng"], parameters) if callable(design) else None
        self.methods = {}
        for name, method in methods.items() if isinstance(methods, Mapping) else ():
            function = method.get("function") if isinstance(method, Mapping) else method
            if callable(function):
                self.methods[str(name)] = _Function(name, function, ["table", "rng"], parameters)
        self.sample: Any = None

    def __bool__(self) -> bool:
        return bool(self.design or self.methods)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"sample": None}

    def plain_study(self) -> dict[str, Any]:
        """The study as Java reads it, in which a function has only a version."""
        study = dict(self.study)
        functions = self.methods | ({"design": self.design} if self.design else {})
        if self.design:
            study["design"] = "python"
        if self.methods:
            study["methods"] = {name: self._options(name, method) for name, method in study["methods"].items()}
        if isinstance(stated := study.get("versions", {}), Mapping):
            unstated = {name: fingerprint.of(own.function) for name, own in functions.items() if name not in stated}
            study["versions"] = {**stated, **unstated}
        return study

    def _options(self, name: str, method: Any) -> Any:
        if str(name) not in self.methods:
            return method
        return {} if callable(method) else {key: value for key, value in method.items() if key != "function"}

    def declared(self) -> Message:
        """What a request must say of the functions: each one's name, and the parameters that it takes."""
        methods = [{"name": name, "parameters": sorted(own.parameters)} for name, own in self.methods.items()]
        return {"functions": methods} | ({"design": sorted(self.design.parameters)} if self.design else {})

    def __call__(self, kind: str, details: Message) -> Answer:
        try:
            return self._draw(details) if kind == "design" else (self._test(details), [])
        except (ImportError, MemoryError):
            # These are the machine's faults, and must not be stored as the replication's.
            raise
        except Exception as error:
            said = _described(error, self.replays)
            return {"error": ("The design failed. " if kind == "design" else "") + said}, []

    def _call(self, own: _Function, details: Message, *first: Any) -> Any:
        given = {
            name: self.values[name, _key(text)] for name, text in details["cell"].items() if name in own.parameters
        }
        cell = {name: value for name, value in (self.nones | given).items() if name in own.parameters}
        return own.function(*first, np.random.default_rng(details["seed"]), **cell)

    def _draw(self, details: Message) -> Answer:
        import pandas as pd

        assert self.design
        table = self._call(self.design, details)
        self.sample = pd.DataFrame(table) if isinstance(table, Mapping) else table
        columns, buffers = _columns.encode_all(_tables.view(self.sample))
        return {"columns": columns}, buffers

    def _test(self, details: Message) -> Message:
        table = _received(details["sample"]) if "sample" in details else copy.deepcopy(self.sample)
        return outcome.of(self._call(self.methods[details["name"]], details, table))


def _received(columns: list[Message]) -> Any:
    import pandas as pd

    table = {}
    for column in columns:
        numbers = np.frombuffer(base64.b64decode(column["numbers"]), "<f8")
        # The code of a missing label is -1.
        table[column["name"]] = (
            np.array([*column["texts"], None])[numbers.astype(int)] if "texts" in column else numbers
        )
    return pd.DataFrame(table, copy=True)
