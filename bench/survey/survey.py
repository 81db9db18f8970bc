"""Runs conf/studies/survey-*.yaml with Pitman and with the standard tools, on the same samples, and prints a table.

Run it as `bench/run survey`. It needs scipy, rdrobust and rddensity.
"""

import argparse
import contextlib
import io
import json
import re
import warnings
from collections import Counter
from dataclasses import asdict, dataclass, field
from pathlib import Path

import numpy as np
import standard_tools
from runs import ROOT, Run, Simulator

ALPHA = 0.05
LARGEST_SIZE = 0.08
LARGEST_LOSS = 0.15
MOST_WARNED = 0.2
# A note counts if it comes with this share of the results.
USUALLY = 0.75
NUMBER = re.compile(r"\d+([.,]\d+)*")
NAMING_COLUMNS = {"y", "x", "group", "draws"}


@dataclass(frozen=True)
class Rates:
    """Shares of the replications that gave a result. Messages are counted with their numbers left out."""

    replications: int
    failures: int
    rejected: float
    warned: float = 0
    rejected_silently: float = 0
    advised: float = 0
    messages: dict[str, int] = field(default_factory=dict)


def run_pitman(simulator: Simulator, run: Run, replications: int) -> Rates:
    results = simulator.results(run, replications)
    done = [result for result in results if "error" not in result]
    messages = Counter(
        f"{kind}: {text}"
        for result in results
        for kind in ("error", "warnings", "notes")
        for text in {NUMBER.sub("#", text) for text in np.atleast_1d(result.get(kind, []))}
    )

    def share(count: int) -> float:
        return count / max(len(done), 1)

    return Rates(
        replications,
        replications - len(done),
        share(sum(result["reject"] for result in done)),
        share(sum(bool(result["warnings"]) for result in done)),
        share(sum(result["reject"] and not result["warnings"] for result in done)),
        share(sum(any(map(advises_on_power, result["warnings"] + result["notes"])) for result in done)),
        dict(messages.most_common(12)),
    )


def advises_on_power(text: str) -> bool:
    return "stronger test" in text or ("--" in text and re.search("power|precis|narrower|smaller", text) is not None)


def run_standard(simulator: Simulator, run: Run, replications: int) -> Rates:
    p_values, errors = [], Counter[str]()
    # rdrobust prints a line on mass points, and fails in its own ways on a sample without events.
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        for sample in simulator.samples(run, replications):
            try:
                p_values.append(standard_tools.p_value(run.test, run.options, run.cell, sample))
            except Exception as error:
                errors[repr(error)] += 1
    done = np.array(p_values)[np.isfinite(p_values)]
    rejected = np.count_nonzero(done <= ALPHA) / max(len(done), 1)
    return Rates(replications, replications - len(done), float(rejected), messages=dict(errors))


def misses(run: Run, null: Rates, effect: Rates, standard_null: Rates, standard_effect: Rates) -> list[str]:
    alike = all(run.cell.get(key, same) == same for key, same in [("spread", "1"), ("margin", "0"), ("varies", "0")])
    loses = standard_null.rejected <= LARGEST_SIZE and standard_effect.rejected - effect.rejected > LARGEST_LOSS
    found = {
        "size": null.rejected_silently > LARGEST_SIZE,
        "power": loses and effect.advised < USUALLY,
        "warnings": alike and null.rejected <= LARGEST_SIZE and null.warned > MOST_WARNED,
        "refusals": null.failures > null.replications / 20,
    }
    return [name for name, missed in found.items() if missed]


def table_row(run: Run, rates: list[Rates]) -> str:
    null, effect, standard_null, standard_effect = rates
    options = [
        f"{key} {value}".removesuffix(" true") for key, value in run.options.items() if key not in NAMING_COLUMNS
    ]
    cells = [
        run.name,
        run.cell.get("shape", "table"),
        f"{run.test}: {'; '.join(options)}".removesuffix(": "),
        f"{null.rejected:.3f}",
        f"{null.rejected_silently:.3f}",
        f"{effect.rejected:.2f}",
        f"{null.warned:.0%}",
        standard_tools.name(run.test, run.options, run.cell),
        f"{standard_null.rejected:.3f}",
        f"{standard_effect.rejected:.2f}",
        ", ".join(misses(run, *rates)),
    ]
    return f"| {' | '.join(cells)} |"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classpath", required=True, help="Pitman's classes, test classes and dependencies")
    parser.add_argument("--out", type=Path, required=True, help="a directory for the rates and messages")
    parser.add_argument("--run", nargs="*", choices=["pitman", "standard"], default=["pitman", "standard"])
    parser.add_argument("--only", default=".*", help="a regular expression for the designs' names")
    parser.add_argument("--nulls", type=int, default=1000)
    parser.add_argument("--alternatives", type=int, default=400)
    parser.add_argument("files", type=Path, nargs="*", default=sorted(ROOT.glob("conf/studies/survey-*.yaml")))
    return parser.parse_args()


def main() -> None:
    given = arguments()
    given.out.mkdir(parents=True, exist_ok=True)
    simulator = Simulator(given.classpath, given.files)
    print("| Design | Outcome | Options | Size | Silent | Power | Warned | Tool | Its size | Its power | Misses |")
    print("|---" * 11 + "|")
    alternatives = {run.name: run for run in simulator.runs if run.cell["effect"] != "0"}
    for null in simulator.runs:
        effect = alternatives[null.name]
        if null is effect or not re.fullmatch(given.only, null.name):
            continue
        rates = []
        for side, measure in [("pitman", run_pitman), ("standard", run_standard)]:
            for run, replications in [(null, given.nulls), (effect, given.alternatives)]:
                # A variant, such as R3b, has the samples of its design and is held against the same standard test.
                name = run.name if side == "pitman" else run.cell["design"]
                file = given.out / f"{name}-{side}-{run.cell['effect']}.json"
                if side in given.run and replications > 0 and (name == run.name or not file.exists()):
                    file.write_text(json.dumps(asdict(measure(simulator, run, replications)), indent=1))
                if file.exists():
                    rates.append(Rates(**json.loads(file.read_text())))
        if len(rates) == 4:
            print(table_row(null, rates), flush=True)


if __name__ == "__main__":
    main()
