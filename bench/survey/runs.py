"""One JVM that makes the study files' samples, and runs Pitman on them."""

import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from standard_tools import Columns, Options

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Run:
    """A design under its null or its alternative."""

    place: int
    name: str
    test: str
    cell: Options
    options: Options
    columns: list[str]


class Simulator:
    def __init__(self, classpath: str, files: list[Path]) -> None:
        java = ["java", f"@{ROOT / 'conf/jvm.options'}", "-XX:+UseSerialGC", "-cp", classpath]
        command = [*java, "io.pitman.study.internal.SurveyRuns", *map(str, files)]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout
        self.runs = [Run(place, **run) for place, run in enumerate(json.loads(self._answers.readline()))]

    def _ask(self, what: str, run: Run, replications: int) -> None:
        self._requests.write(f"{what} {run.place} {replications}\n".encode())
        self._requests.flush()

    def _numbers(self, count: int) -> Any:
        return np.frombuffer(self._answers.read(8 * count), ">f8").astype(float)

    def samples(self, run: Run, replications: int) -> Iterator[Columns]:
        self._ask("samples", run, replications)
        for _ in range(replications):
            rows = int(self._numbers(1)[0])
            yield {name: self._numbers(rows) for name in run.columns}

    def results(self, run: Run, replications: int) -> list[dict[str, Any]]:
        self._ask("results", run, replications)
        return list(json.loads(self._answers.readline()))
