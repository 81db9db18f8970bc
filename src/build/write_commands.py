"""Writes the package's functions and result attributes from the catalog in the jar.

From the project's root: PYTHONPATH=src python src/build/write_commands.py
"""

import re
import textwrap
from pathlib import Path
from typing import Any

from pitman import _bridge

NOTICE = "Written by src/build/write_commands.py. Do not edit."

KEY_TYPES = {
    "text": "str",
    "number": "float",
    "p-value": "float",
    "whole number": "int",
    "true or false": "bool",
    "list of intervals": "list[list[float | None]]",
    "list of sentences": "list[str]",
    "map to text": "dict[str, str]",
    "map to numbers": "dict[str, float]",
    "list of maps": "list[dict[str, float]]",
}

Option = dict[str, str]


def option(name: str, label: str, help: str) -> Option:
    return {"name": name, "label": label, "help": help, "expected": "", "default": ""}


THREADS = option("threads", "N", "The threads for local data. Default: every processor.")
STATISTIC = (
    "statistic: Callable[..., Any] | None = None",
    "Your own f(treated, control): a number, or (estimate, variance). If it takes axis, it is vectorized.",
)


def keyword(name: str) -> str:
    return name.replace("-", "_")


def choices(option: Option) -> list[str]:
    return [word for word in option["label"].split("|") if "|" in option["label"] and not word.isupper()]


def hint(option: Option) -> str:
    label, expected = option["label"], option["expected"]
    if not label:
        return "bool"
    if label == "N|auto":
        return 'int | Literal["auto"]'
    if choices(option):
        literal = "Literal[" + ", ".join(f'"{word}"' for word in choices(option)) + "]"
        return literal + (" | float" if len(choices(option)) < len(label.split("|")) else "")
    if label == "ZONE":
        return "str | tzinfo"
    if option["name"] == "skip-rows":
        return "int | Sequence[int]"
    if "date" in expected:
        return "float | str | date"
    if "number" in expected and label != "N":
        return "float"
    return {"N": "int", "A,B": "Names", "VALUE": "Label"}.get(label, "str")


def describe(option: Option) -> str:
    text = option["help"] + (f" Default: {option['default']}." if option["default"] else "")
    text = re.sub(r"--([a-z][a-z-]*)", lambda flag: keyword(flag[1]), text)
    indents: dict[str, Any] = {"initial_indent": " " * 8, "subsequent_indent": " " * 12}
    return textwrap.fill(f"{keyword(option['name'])}: {text}", 116, **indents)


def function(name: str, summary: str, first: list[tuple[str, str]], options: list[Option], ending: str) -> str:
    parameters = [declared for declared, _ in first]
    parameters.insert(1, "*")
    parameters += [f"{keyword(one['name'])}: {hint(one)} | None = None" for one in options]
    lines = ["", "", f"def {name}(", *(f"    {parameter}," for parameter in parameters), ") -> Any:"]
    lines += [f'    """{summary}', "", "    Args:"]
    lines += [f"        {declared.split(':')[0]}: {meaning}" for declared, meaning in first]
    lines += [describe(one) for one in options]
    lines += ["", "    Returns:", f"        {ending}", "", "    Raises:"]
    lines += ["        ValueError: For a fault in the data or the options.", '    """']
    call = "run_study(locals())" if name == "study" else f'run_test("{name}", locals())'
    return "\n".join([*lines, f"    return _calls.{call}", ""])


def commands(catalog: dict[str, Any]) -> str:
    text = f"""\"\"\"One function for each command. {NOTICE}\"\"\"

from collections.abc import Callable, Mapping, Sequence
from datetime import date, tzinfo
from os import PathLike
from typing import Any, Literal

from pitman import _calls

Names = str | Sequence[str]
Label = str | float | bool | date
"""
    data = [("data: Any", "A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.")]
    ending = "A Result; Results if there are several; or, for PySpark data with by, a DataFrame."
    for name, command in catalog["commands"].items():
        first = [*data, STATISTIC] if name == "compare" else data
        text += function(name, command["summary"], first, [*command["options"], *catalog["reading"], THREADS], ending)
    first = [
        (
            "source: str | PathLike[str] | Mapping[str, Any]",
            "A study file's path, or a dict, which may hold functions.",
        ),
        ("spark: Any = None", "The session to run on. Default: this machine, without Spark."),
    ]
    summary = "Run a Monte Carlo size or power study. Run it again to resume or extend it."
    ending = (
        "A pandas table with latex, report, figures and each_replication, and notes in attrs; with replay, Results."
    )
    return text + function("study", summary, first, [*catalog["study"], THREADS], ending)


def declarations(catalog: dict[str, Any]) -> str:
    options = [one for command in catalog["commands"].values() for one in command["options"]]
    words: dict[str, set[str]] = {}
    for one in [*options, *catalog["reading"], *catalog["study"], *catalog["power"], THREADS]:
        words.setdefault(one["name"], set()).update(choices(one) if one["label"] else ["(flag)"])
    lines = [
        f'"""The options and the keys of a result. {NOTICE}"""',
        "",
        "# Each option, with the words that it takes.",
    ]
    lines += ["OPTIONS = {", *(f'    "{name}": "{" ".join(sorted(own))}",' for name, own in words.items()), "}", ""]
    lines += ["READING = {", *(f'    "{one["name"]}",' for one in catalog["reading"]), "}", ""]
    lines += ["# The keys that are columns of a DataFrame, with their types.", "COLUMNS = {"]
    lines += [f'    "{key["name"]}": "{key["type"]}",' for key in catalog["keys"] if key["column"]]
    lines += ["}", "", "", "class Keys:", '    """A key that does not apply to a test is None."""', ""]
    lines += [f"    {key['name']}: {KEY_TYPES[key['type']]} | None" for key in catalog["keys"]]
    return "\n".join([*lines, ""])


def sources() -> dict[str, str]:
    catalog = _bridge.call({"call": "catalog"})
    return {"_commands.py": commands(catalog), "_declared.py": declarations(catalog)}


if __name__ == "__main__":
    for file, source in sources().items():
        Path("src/pitman", file).write_text(source)
