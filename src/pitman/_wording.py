"""Java's sentences, in Python's spelling of the options."""

import re
import warnings
from typing import Any

from pitman._declared import OPTIONS

# Quoted text is the user's own, and stays as it is.
_OPTION = re.compile(r"(?<!\w)'[^'\n]*'|(?<![\w-])--([a-z][a-z-]*[a-z]|[a-z])( (?:[a-z][a-z0-9-]*|\d+(?:\.\d+)?))?")

_FAULTS = {"input": ValueError, "storage": OSError, "memory": MemoryError}


class PitmanWarning(UserWarning):
    """Something that puts a result in doubt."""


def _respell(found: re.Match[str]) -> str:
    name, following = found[1], found[2] or ""
    if name == "where":
        return "a filter on the table" + following
    if name not in OPTIONS:
        return found[0]
    keyword, value = name.replace("-", "_"), following.strip()
    if OPTIONS[name] == "(flag)":
        return f"{keyword}=True{following}"
    if value in OPTIONS[name].split():
        return f'{keyword}="{value}"'
    return f"{keyword}={value}" if value[:1].isdigit() else f"{keyword}={following}"


def respelled(sentence: str) -> str:
    return _OPTION.sub(_respell, sentence)


def checked(reply: dict[str, Any]) -> dict[str, Any]:
    """The reply, unless it is a fault."""
    if "fault" in reply:
        raise _FAULTS.get(reply["fault"], RuntimeError)(respelled(reply["message"]))
    return reply


def warn(lines: list[str]) -> None:
    """Points at the line that called one of the package's functions."""
    for line in lines:
        warnings.warn(respelled(line.removeprefix("Warning: ")), PitmanWarning, stacklevel=4)
