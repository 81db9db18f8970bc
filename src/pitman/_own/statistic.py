"""A statistic of two groups that is a Python function. Java chooses the draws and counts the tails."""

import base64
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from pitman._bridge import Answer, Message


def _takes_axis(function: Callable[..., Any]) -> bool:
    try:
        return "axis" in inspect.signature(function).parameters
    except ValueError:
        return False


def _parts(returned: Any, shape: tuple[int, ...]) -> Any:
    """The statistic alone, or the estimate and its variance, along the first axis."""
    # SciPy's results are pairs too, but of a statistic and a p-value.
    value = getattr(returned, "statistic", returned)
    is_pair = isinstance(value, tuple | list) and len(value) == 2
    parts = [np.asarray(part) for part in (value if is_pair else [value])]
    if any(part.shape != shape or part.dtype.kind not in "fiub" for part in parts):
        wanted = "for each row of its arguments, since it takes axis" if shape else "for the two groups"
        raise ValueError(f"statistic= must return one number, or (estimate, variance), {wanted}.")
    return np.array(parts, dtype=float)


def _studentized(parts: Any) -> Any:
    with np.errstate(all="ignore"):
        return parts[0] if len(parts) == 1 else parts[0] / np.sqrt(parts[1])


class Statistic:
    def __init__(self, function: Any) -> None:
        if not callable(function):
            raise ValueError(
                "statistic= must be a function of (treated, control). For a built-in one, give parameter=."
            )
        self.function = function
        self.vectorized = _takes_axis(function)
        self.outcomes = self.repeated = np.empty(0)

    def __call__(self, kind: str, details: Message) -> Answer:
        if kind == "observed":
            return self._observed(details), []
        words = np.frombuffer(base64.b64decode(details["labels"]), np.uint8).reshape(details["count"], -1)
        treated = np.unpackbits(words, axis=1, count=len(self.outcomes), bitorder="little").view(bool)
        values = np.ascontiguousarray(_studentized(self._evaluate(treated)))
        return {"columns": [{"form": "number", "rows": len(values)}]}, [values]

    def _observed(self, details: Message) -> Message:
        self.outcomes, treated = (
            np.frombuffer(base64.b64decode(details[key]), "<f8") for key in ("outcomes", "treated")
        )
        self.repeated = self.outcomes
        parts = self._evaluate(treated[np.newaxis] == 1)[:, 0]
        answer = {"statistic": float(_studentized(parts))}
        if len(parts) == 2 and parts[1] >= 0:
            answer |= {"estimate": float(parts[0]), "std_error": float(np.sqrt(parts[1]))}
        return answer

    def _evaluate(self, treated: Any) -> Any:
        """The parts of the statistic, with a column for each row of labels."""
        draws = len(treated)
        if len(self.repeated) < treated.size:
            self.repeated = np.tile(self.outcomes, draws)
        # Positions are several times faster to select by than a random mask.
        groups = [self.repeated.take(np.flatnonzero(mask)).reshape(draws, -1) for mask in (treated, ~treated)]
        if self.vectorized:
            return _parts(self.function(*groups, axis=-1), (draws,))
        return np.transpose([_parts(self.function(*pair), ()) for pair in zip(*groups, strict=True)])
