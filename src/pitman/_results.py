"""Results, and their forms for people."""

import html
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from pitman import _bridge, _wording
from pitman._bridge import Message
from pitman._declared import Keys
from pitman._java import JavaNotFoundError

if TYPE_CHECKING:
    import pandas as pd


def _field(key: str, value: Any) -> Any:
    """JSON has no infinity."""
    return float(value) if value in ("Infinity", "-Infinity") and "float" in str(Keys.__annotations__[key]) else value


class _Report:
    def __init__(self, reply: Message, index: int | None) -> None:
        self._reply = reply
        self._index = index

    def _render(self, form: str) -> Any:
        which = {} if self._index is None else {"index": self._index}
        return _bridge.call({"call": "render", "form": form, "saved": self._reply["saved"], **which})["value"]

    def _fields(self) -> list[Message]:
        all_fields = self._reply["results"]
        chosen = all_fields if self._index is None else [all_fields[self._index]]
        return [{key: _field(key, value) for key, value in fields.items()} for fields in chosen]

    def __repr__(self) -> str:
        whole = self._index is None or len(self._reply["results"]) == 1
        return _wording.respelled(self._reply["text"] if whole else self._render("text")).rstrip()

    def to_html(self) -> str:
        """A self-contained page with the figures."""
        return str(self._render("html"))

    def _repr_html_(self) -> str | None:
        try:
            page = self.to_html()
        except JavaNotFoundError:
            return None
        # A frame keeps the page's style from the notebook's.
        return f'<iframe sandbox srcdoc="{html.escape(page)}" style="width: 100%; height: 48em; border: 0"></iframe>'

    def to_latex(self) -> str:
        """A booktabs table."""
        return str(self._render("latex"))

    def to_pandas(self) -> "pd.DataFrame":
        """A row for each result: its groups, and then its keys."""
        import pandas as pd

        rows = []
        for fields in self._fields():
            labels = fields.pop("by", {})
            rows.append({name: labels.get(column) for column, name in self._reply["groups"].items()} | fields)
        return pd.DataFrame(rows)


class Result(_Report, Keys):
    """One test's result, with each key of its JSON as an attribute."""

    def __init__(self, reply: Message, index: int) -> None:
        super().__init__(reply, index)
        vars(self).update(dict.fromkeys(Keys.__annotations__) | {"notes": []} | self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        """The keys that apply, as the command line prints them in JSON."""
        return self._fields()[0]

    @property
    def cdf(self) -> "pd.DataFrame":
        """The permutation CDF, in the columns statistic, draws and cdf."""
        import pandas as pd

        return pd.DataFrame(self._render("cdf")).astype({"statistic": float})


class Results(_Report, Sequence[Result]):
    """The results for several groups, outcomes, arms or checks."""

    def __init__(self, reply: Message) -> None:
        super().__init__(reply, None)

    def __len__(self) -> int:
        return len(self._reply["results"])

    @overload
    def __getitem__(self, index: int) -> Result: ...

    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...

    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        places = range(len(self))
        if isinstance(index, slice):
            return [Result(self._reply, place) for place in places[index]]
        return Result(self._reply, places[index])

    def __iter__(self) -> Iterator[Result]:
        return (self[place] for place in range(len(self)))


def of(reply: Message) -> Result | Results:
    results = reply["results"]
    if all("error" in fields for fields in results):
        raise ValueError(_wording.respelled("Every test failed. The first said: " + results[0]["error"]))
    return Result(reply, 0) if len(results) == 1 and "by" not in results[0] else Results(reply)
