"""What a study returns. This module imports pandas, so it is imported only when a study runs."""

import copy
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from pitman import _bridge, _files, _wording
from pitman._bridge import Message


def _written(text: str, path: str | os.PathLike[str] | None) -> str:
    if path is not None:
        Path(path).expanduser().write_text(text, encoding="utf-8")
    return text


class Summary(pd.DataFrame):
    """A study's summary. A table that is derived from it, or a pickle of it, is a plain pandas table."""

    _study: Message
    _read_replications: Callable[[], Message]

    def latex(self, path: str | os.PathLike[str] | None = None) -> str:
        """Booktabs tables for a paper: cells down, methods across, and a panel for each measure."""
        return _written(self._study["latex"], path)

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """A self-contained HTML page, with the figures."""
        return _written(_bridge.call({"call": "study-page", "page": self._study["page"]})["html"], path)

    def figures(self, directory: str | os.PathLike[str]) -> list[Path]:
        """Writes each figure there as SVG and as PNG, and returns the files."""
        folder = _files.absolute(os.fspath(directory))
        reply = _bridge.call({"call": "study-page", "page": self._study["page"], "directory": folder})
        return [Path(folder, name) for name in reply["files"]]

    def each_replication(self) -> pd.DataFrame:
        """Reads a row for each replication and method from the study's directory."""
        rows = pd.DataFrame(self._read_replications()["rows"])
        if rows.empty:
            return rows
        # JSON has no infinity, and a column with no value has no type.
        numbers = list(rows.columns[list(rows.columns).index("replication") + 1 :].drop(["stopped_early", "error"]))
        return rows.astype(dict.fromkeys(numbers, float))

    def __reduce_ex__(self, protocol: Any) -> Any:
        return copy.copy, (self.copy(),)


def of(reply: Message, read_replications: Callable[[], Message]) -> pd.DataFrame:
    """A dry run has only its estimate."""
    summary = (Summary if "page" in reply else pd.DataFrame)(reply["rows"])
    summary.attrs["notes"] = [_wording.respelled(note) for note in reply["notes"]]
    # Setting an attribute in the usual way would be taken for adding a column.
    vars(summary).update(_study=reply, _read_replications=read_replications)
    return summary
