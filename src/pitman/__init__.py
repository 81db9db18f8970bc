"""Permutation tests that stay valid where the textbook ones fail. The statistics run in Java."""

from pitman._commands import balance, compare, density, heterogeneity, panel, rd, study, symmetry
from pitman._java import JavaNotFoundError
from pitman._power import PowerResult, power
from pitman._results import Result, Results
from pitman._wording import PitmanWarning

__version__ = "0.3.0"

__all__ = [
    "JavaNotFoundError",
    "PitmanWarning",
    "PowerResult",
    "Result",
    "Results",
    "balance",
    "compare",
    "density",
    "heterogeneity",
    "panel",
    "power",
    "rd",
    "study",
    "symmetry",
]
