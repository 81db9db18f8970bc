"""Reads what a study's method returned."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from pitman._bridge import Message
from pitman._results import Result, Results

_NUMBERS = ("p_value", "estimate", "std_error", "statistic")
_KEYS = (*_NUMBERS, "interval", "ci_lower", "ci_upper")


def _number(name: str, value: Any) -> float:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = value.item()
    # True would be read as a p-value of 1, which is the opposite of a rejection.
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"The method's {name} must be a number, not {type(value).__name__}.")
    return float(value)


def _piece(lower: Any, upper: Any) -> Message:
    return {
        "lower": -math.inf if lower is None else _number("interval", lower),
        "upper": math.inf if upper is None else _number("interval", upper),
    }


def _p_value(result: Result) -> float | None:
    if result.error:
        raise ValueError(result.error)
    return result.p_value if result.p_adjusted is None else result.p_adjusted


def _of_dict(fields: Mapping[str, Any]) -> Message:
    if "p_value" not in fields or any(key not in _KEYS for key in fields):
        raise ValueError(
            f"The method's dict must have p_value, and may have {', '.join(_KEYS[1:])}. It has {list(fields)}."
        )
    if hasattr(fields["p_value"], "items"):
        if len(fields) > 1:
            raise ValueError("A result for several outcomes has only their p-values.")
        each = fields["p_value"].items()
        return {"outcomes": [{"name": str(name), "p_value": _number("p_value", value)} for name, value in each]}
    answer: Message = {
        key: _number(key, fields[key]) for key in _NUMBERS if key == "p_value" or fields.get(key) is not None
    }
    if fields.get("interval") is not None:
        lower, upper = fields["interval"]
        answer["pieces"] = [_piece(lower, upper)]
    elif "ci_lower" in fields or "ci_upper" in fields:
        answer["pieces"] = [_piece(fields.get("ci_lower"), fields.get("ci_upper"))]
    return answer


def of(returned: Any) -> Message:
    """From a p-value, a dict, a result of Pitman's, or one of SciPy's."""
    if isinstance(returned, Result):
        answer = _of_dict({key: getattr(returned, key) for key in _NUMBERS} | {"p_value": _p_value(returned)})
        if returned.ci_pieces is not None:
            answer["pieces"] = [_piece(*piece) for piece in returned.ci_pieces]
        return answer | {"warnings": returned.warnings}
    if isinstance(returned, Results):
        p_values = {result.outcome: _p_value(result) for result in returned}
        if len(p_values) < len(returned):
            raise ValueError("The method gave several results that are not one for each outcome. Return one of them.")
        return _of_dict({"p_value": p_values})
    if isinstance(returned, Mapping):
        return _of_dict(returned)
    return _of_dict({"p_value": getattr(returned, "pvalue", returned)})
