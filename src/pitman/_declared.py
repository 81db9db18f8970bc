"""The options and the keys of a result. Written by src/build/write_commands.py. Do not edit."""

# Each option, with the words that it takes.
OPTIONS = {
    "y": "",
    "x": "",
    "cutoff": "",
    "cutoff-column": "",
    "at-cutoff": "above below",
    "treated": "above below",
    "fuzzy": "",
    "covariates": "",
    "factors": "",
    "kink": "(flag)",
    "donut": "",
    "bias-bandwidth": "auto",
    "quantile": "",
    "bandwidth": "cct cerrd ik mserd",
    "degree": "",
    "kernel": "epanechnikov triangular uniform",
    "variance": "hc0 hc1 hc2 hc3 nn",
    "weights": "",
    "cluster": "",
    "null": "",
    "ci": "(flag)",
    "alternative": "greater less two-sided",
    "two-sided": "absolute auto equal-tail",
    "no-studentize": "(flag)",
    "reference": "bootstrap normal permutation subsample",
    "permute": "all auto window",
    "pilot-bandwidth": "",
    "subsample-size": "",
    "draws": "auto",
    "seed": "",
    "alpha": "",
    "by": "",
    "adjust": "bh bonferroni holm max-t min-p none",
    "defaults": "0.1 0.2 0.3",
    "diagnose": "(flag)",
    "balance": "",
    "q": "",
    "time-zone": "",
    "labels": "exact loose",
    "group": "",
    "control": "never not-yet",
    "parameter": "intercept lift mean quantile ratio variance",
    "denominator": "",
    "missing-covariates": "drop indicate",
    "take-up": "",
    "counts": "",
    "trials": "",
    "strata": "",
    "strata-weights": "precision size",
    "target": "population sample",
    "at": "",
    "unit": "",
    "time": "",
    "treatment": "",
    "event-study": "(flag)",
    "method": "bootstrap cjm frt-ci khmaladze ks mccrary naive-ks permutation sign subsample",
    "ties": "auto keep",
    "shift": "hodges-lehmann mean trimmed",
    "subgroups": "",
    "instruments": "",
    "model": "censored linear",
    "censor-at": "",
    "statistic": "half-space orthant-max orthant-sup",
    "sheet": "",
    "delimiter": "",
    "decimal": "comma point",
    "encoding": "",
    "missing": "",
    "date-order": "dmy mdy",
    "skip-rows": "",
    "out": "",
    "replications": "",
    "only": "",
    "methods": "",
    "no-early-stopping": "(flag)",
    "data": "",
    "dry-run": "(flag)",
    "status": "(flag)",
    "replay": "",
    "effect": "",
    "n": "",
    "share": "",
    "power": "",
    "solve": "effect n",
    "threads": "",
}

READING = {
    "sheet",
    "delimiter",
    "decimal",
    "encoding",
    "missing",
    "date-order",
    "skip-rows",
}

# The keys that are columns of a DataFrame, with their types.
COLUMNS = {
    "test": "text",
    "outcome": "text",
    "check": "text",
    "error": "text",
    "engine": "text",
    "version": "text",
    "estimate": "number",
    "std_error": "number",
    "statistic": "number",
    "p_value": "p-value",
    "p_adjusted": "p-value",
    "p_value_mcse": "p-value",
    "p_less": "p-value",
    "p_greater": "p-value",
    "p_asymptotic": "p-value",
    "rejection_probability": "number",
    "alpha": "number",
    "ci_lower": "number",
    "ci_upper": "number",
    "bandwidth": "number",
    "n": "whole number",
    "n_dropped": "whole number",
    "n_window": "whole number",
    "q": "whole number",
    "count_above": "whole number",
    "draws": "whole number",
    "draws_undefined": "whole number",
    "seed": "whole number",
    "reject": "true or false",
    "exact": "true or false",
    "joint": "true or false",
    "ci_pieces": "list of intervals",
    "warnings": "list of sentences",
}


class Keys:
    """A key that does not apply to a test is None."""

    test: str | None
    outcome: str | None
    check: str | None
    error: str | None
    engine: str | None
    version: str | None
    estimate: float | None
    std_error: float | None
    statistic: float | None
    p_value: float | None
    p_adjusted: float | None
    p_value_mcse: float | None
    p_less: float | None
    p_greater: float | None
    p_asymptotic: float | None
    rejection_probability: float | None
    alpha: float | None
    ci_lower: float | None
    ci_upper: float | None
    bandwidth: float | None
    n: int | None
    n_dropped: int | None
    n_window: int | None
    q: int | None
    count_above: int | None
    draws: int | None
    draws_undefined: int | None
    seed: int | None
    reject: bool | None
    exact: bool | None
    joint: bool | None
    ci_pieces: list[list[float | None]] | None
    warnings: list[str] | None
    by: dict[str, str] | None
    title: str | None
    hypothesis: str | None
    method: str | None
    null: float | None
    alternative: str | None
    two_sided: str | None
    reference: str | None
    studentized: bool | None
    adjust: str | None
    degree: int | None
    kernel: str | None
    clusters: int | None
    shift: float | None
    model: str | None
    coefficients: dict[str, float] | None
    cutoff: float | None
    donut: float | None
    first_stage: float | None
    n_treated: int | None
    n_control: int | None
    first_stage_std_error: float | None
    bandwidth_rule: str | None
    n_window_treated: int | None
    n_window_control: int | None
    pilot_bandwidth: float | None
    bias_bandwidth: float | None
    subsample_size: int | None
    density_above: float | None
    density_below: float | None
    density_ratio: float | None
    bandwidth_above: float | None
    bandwidth_below: float | None
    detectable_jump: float | None
    bin_width: float | None
    departure_at: float | None
    departure_quantile: float | None
    least_favourable_shift: float | None
    quantile_effects: list[dict[str, float]] | None
    search: str | None
    stopped_early: bool | None
    permute: str | None
    notes: list[str] | None
    arm: str | None
    estimate_treated: float | None
    estimate_control: float | None
    treated_side: str | None
    variance_removed: float | None
    estimate_conventional: float | None
    std_error_conventional: float | None
    std_error_inflation: float | None
    units: int | None
    adopters: int | None
    periods: int | None
    event_time: int | None
