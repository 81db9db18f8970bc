"""A checksum of a function, so that a study never mixes the results of two versions of it."""

import dis
import functools
import hashlib
import importlib.util
import pickle
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping, Set
from pathlib import Path
from typing import Any

import numpy as np


def _is_installed(file: str) -> bool:
    return "site-packages" in file or "dist-packages" in file or file.startswith(sysconfig.get_path("stdlib"))


def _package(module: str | None) -> str:
    return (module or "").partition(".")[0]


def _source(module: str) -> bytes:
    """The text of a user's module that a function imports only when it runs."""
    try:
        top = importlib.util.find_spec(_package(module))
        if top is None or _is_installed(top.origin or ""):
            return b""
        spec = importlib.util.find_spec(module)
        return Path(spec.origin).read_bytes() if spec and spec.origin else b""
    except (ImportError, ValueError, OSError):
        return b""


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    for instruction in dis.get_instructions(code):
        yield instruction
        if isinstance(instruction.argval, types.CodeType):
            yield from _instructions(instruction.argval)


class _Walk:
    def __init__(self, own_package: str) -> None:
        self.own_packages = {"__main__", own_package}
        self.digest = hashlib.sha256()
        # The values are kept, so that none gives up its id to another.
        self.open: dict[int, Any] = {}
        self.functions: dict[Any, int] = {}

    def is_library(self, module: str | None) -> bool:
        """Installed code counts by its name alone, unless the function itself comes from that package."""
        name = _package(module)
        if name in self.own_packages:
            return False
        file = getattr(sys.modules.get(name), "__file__", None) or ""
        return _is_installed(file) or name in sys.builtin_module_names or name == "pitman"

    def add(self, *parts: Any) -> None:
        self.digest.update(repr(parts).encode())

    def value(self, value: Any) -> None:
        if value is None or isinstance(value, str | bytes | int | float | complex | np.generic):
            self.add(value.item() if isinstance(value, np.generic) else value)
        elif id(value) not in self.open:
            self.open[id(value)] = value
            self.compound(value)
            del self.open[id(value)]

    def compound(self, value: Any) -> None:
        if isinstance(value, types.ModuleType):
            self.add(value.__name__)
        elif isinstance(value, types.FunctionType | type):
            self.definition(value)
        elif isinstance(value, types.MethodType):
            self.value([value.__func__, value.__self__])
        elif isinstance(value, functools.partial):
            self.value([value.func, value.args, value.keywords])
        elif isinstance(value, property):
            self.value(value.fget)
        elif callable(value) and hasattr(value, "__wrapped__"):
            self.value(value.__wrapped__)
        elif isinstance(value, np.random.RandomState):
            # Each of SciPy's distributions holds NumPy's global one, which differs in every process.
            self.add("RandomState")
        elif isinstance(value, np.ndarray):
            self.add(value.shape, value.dtype.kind)
            self.value(value.tolist() if value.dtype.hasobject else hashlib.sha256(value.tobytes()).digest())
        elif hasattr(value, "iloc"):
            columns = value.items() if hasattr(value, "columns") else [(value.name, value)]
            self.value([value.index.to_numpy(), [(name, column.to_numpy()) for name, column in columns]])
        elif isinstance(value, Mapping):
            self.value(list(value.items()))
        elif isinstance(value, Set):
            self.value(sorted(value, key=repr))
        elif isinstance(value, list | tuple):
            self.add(len(value))
            for item in value:
                self.value(item)
        else:
            self.instance(value)

    def instance(self, value: Any) -> None:
        """An object counts by what pickle would save of it. A lock, say, has only its type."""
        self.value(type(value))
        try:
            saved = value.__reduce_ex__(4)
        except (TypeError, ValueError, RuntimeError, pickle.PickleError):
            return
        self.value(
            saved
            if isinstance(saved, str)
            else [list(part) if isinstance(part, Iterator) else part for part in saved[1:]]
        )

    def definition(self, value: Any) -> None:
        # A decorator's wrapper takes the module of the function that it wraps.
        module = value.__module__ if isinstance(value, type) else value.__globals__.get("__name__")
        if self.is_library(module):
            self.add(module, value.__qualname__)
            self.value(getattr(value, "__wrapped__", None))
        elif value in self.functions:
            self.add(self.functions[value])
        else:
            self.functions[value] = len(self.functions)
            if isinstance(value, type):
                members = vars(value).items()
                self.value([value.__bases__, [own for name, own in members if callable(own) or name[0] != "_"]])
            else:
                self.function(value)

    def function(self, function: types.FunctionType) -> None:
        """Its instructions, without comments or line numbers, and whatever it reads from outside."""
        code = function.__code__
        self.add(code.co_varnames[: code.co_argcount + code.co_kwonlyargcount])
        self.value([function.__defaults__, function.__kwdefaults__])
        self.value([cell.cell_contents for cell in function.__closure__ or ()])
        read = None
        for instruction in _instructions(code):
            name, argument = instruction.opname, instruction.argval
            if name in ("LOAD_GLOBAL", "LOAD_NAME"):
                read = function.__globals__.get(argument)
            elif name in ("LOAD_ATTR", "LOAD_METHOD") and isinstance(read, types.ModuleType):
                name, read = "LOAD_ATTR", None if self.is_library(read.__name__) else getattr(read, argument, None)
            else:
                read = _source(argument) if name == "IMPORT_NAME" else None
            if name not in ("NOP", "EXTENDED_ARG"):
                self.add(name)
                self.value([None if isinstance(argument, types.CodeType) else argument, read])


def of(function: Any) -> str:
    inner = function.func if isinstance(function, functools.partial) else function
    walk = _Walk(_package(getattr(inner, "__module__", None)))
    walk.value(function)
    return walk.digest.hexdigest()[:16]
