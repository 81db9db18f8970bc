"""Power, the detectable effect and the sample size, on data like the user's."""

import html
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pitman import _bridge, _calls, _files, _wording
from pitman._bridge import Message

if TYPE_CHECKING:
    import pandas as pd


class PowerResult:
    """The curve, with its last point as attributes. That is the solution, if one was asked for."""

    def __init__(self, reply: Message) -> None:
        self._reply = reply
        last = reply["rows"][-1]
        self.effect = float(last["effect"])
        self.n = int(last["n"])
        self.share: float | None = last.get("share")
        self.power = float(last["power"])
        self.power_mcse = float(last["power_mcse"])
        self.size = float(last["size"])
        self.size_mcse = float(last["size_mcse"])
        self.effect_mcse: float | None = last.get("effect_mcse")
        self.n_mcse: float | None = last.get("n_mcse")
        self.warnings = [_wording.respelled(line) for line in reply["warnings"]]
        self.notes = [_wording.respelled(line) for line in reply["notes"]]

    def __repr__(self) -> str:
        return _wording.respelled(self._reply["text"]).rstrip()

    def to_pandas(self) -> "pd.DataFrame":
        """A row for each effect and size that was simulated, and then for each solution."""
        import pandas as pd

        return pd.DataFrame(self._reply["rows"]).drop(columns=["warnings", "notes"])

    def to_latex(self) -> str:
        """A booktabs table."""
        return str(self._reply["latex"])

    def to_html(self) -> str:
        """A self-contained page with the curve."""
        return str(_bridge.call({"call": "study-page", "page": self._reply["page"]})["html"])

    def _repr_html_(self) -> str:
        page = html.escape(self.to_html())
        return f'<iframe sandbox srcdoc="{page}" style="width: 100%; height: 48em; border: 0"></iframe>'

    def figures(self, directory: str | os.PathLike[str]) -> list[Path]:
        """Writes the curve there as SVG and as PNG, and returns the files."""
        folder = _files.absolute(os.fspath(directory))
        reply = _bridge.call({"call": "study-page", "page": self._reply["page"], "directory": folder})
        return [Path(folder, name) for name in reply["files"]]


def _run(data: Any, test: str, options: dict[str, Any]) -> PowerResult:
    request = {**_calls.request_for(options), "call": "test", "test": test, "power": True}
    reply = _calls.run_on(request, data)
    _wording.warn(reply["warnings"])
    return PowerResult(reply)


def power(
    data: Any,
    *,
    test: Literal["compare", "rd", "panel"],
    effect: float | Iterable[float] | None = None,
    n: int | Iterable[int] | None = None,
    share: float | None = None,
    power: float | None = None,
    solve: Literal["effect", "n"] | None = None,
    replications: int | None = None,
    out: str | os.PathLike[str] | None = None,
    **options: Any,
) -> PowerResult:
    """Find a test's power on data like yours, or the effect or the sample size that gives a power.

    Args:
        data: Any table or file that the test takes. With a PySpark table, the replications run on its session.
        test: The test.
        effect: The effects, in the units of the test's estimate. A lift is relative: 0.05 is 5%.
        n: The rows of a sample, in both arms together. Default: the table's.
        share: The share of units to treat. Default: the table's, or half without group.
        power: The power to solve for. Default: 0.8.
        solve: Find the effect, or the rows, that give the power. Default: effect, if none is given.
        replications: Samples at each effect and size. Default: 1000.
        out: Keep the replications in this directory, so that a run can be resumed or extended.
        **options: Those of the test, such as y, covariates and threads. compare needs no group here.

    Returns:
        A PowerResult.

    Raises:
        ValueError: For a fault in the data or the options, or if there is no solution.
    """
    if "statistic" in options:
        raise ValueError("statistic= does not apply to power. Make it a method of a study with a resampled design.")
    own = {"effect": effect, "n": n, "share": share, "power": power, "solve": solve, "replications": replications}
    directory = None if out is None else _files.absolute(os.fspath(out))
    return _run(data, test, {**options, **own, "out": directory})
