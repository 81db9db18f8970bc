"""One function for each command. Written by src/build/write_commands.py. Do not edit."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, tzinfo
from os import PathLike
from typing import Any, Literal

from pitman import _calls

Names = str | Sequence[str]
Label = str | float | bool | date


def rd(
    data: Any,
    *,
    y: Names | None = None,
    x: str | None = None,
    cutoff: float | str | date | None = None,
    cutoff_column: str | None = None,
    at_cutoff: Literal["above", "below"] | None = None,
    treated: Literal["above", "below"] | None = None,
    fuzzy: str | None = None,
    covariates: Names | None = None,
    factors: Names | None = None,
    kink: bool | None = None,
    donut: float | None = None,
    bias_bandwidth: Literal["auto"] | float | None = None,
    quantile: float | None = None,
    bandwidth: Literal["cct", "ik", "mserd", "cerrd"] | float | None = None,
    degree: int | None = None,
    kernel: Literal["triangular", "uniform", "epanechnikov"] | None = None,
    variance: Literal["nn", "hc0", "hc1", "hc2", "hc3"] | None = None,
    weights: str | None = None,
    cluster: Names | None = None,
    null: float | None = None,
    ci: bool | None = None,
    alternative: Literal["two-sided", "less", "greater"] | None = None,
    two_sided: Literal["absolute", "equal-tail", "auto"] | None = None,
    no_studentize: bool | None = None,
    reference: Literal["permutation", "normal", "bootstrap", "subsample"] | None = None,
    permute: Literal["auto", "all", "window"] | None = None,
    pilot_bandwidth: float | None = None,
    subsample_size: int | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    diagnose: bool | None = None,
    balance: Names | None = None,
    q: int | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test for a jump in an outcome at a cutoff (regression discontinuity).

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        y: The outcome column, or several.
        x: The running variable, or the variable to control for.
        cutoff: The cutoff: a number, or an ISO date or time, which makes the unit a day. By default a value at it
            is above. Default: 0.
        cutoff_column: Each row's own cutoff, to pool several.
        at_cutoff: The side that a row exactly at the cutoff is on. Default: above.
        treated: The treated side of the cutoff. Default: above.
        fuzzy: The treatment received, in a fuzzy design.
        covariates: Covariates to adjust for, linearly. Text becomes indicators.
        factors: The covariates whose numbers are codes of categories.
        kink: Test the change in slope.
        donut: Leave out rows nearer to the cutoff than this.
        bias_bandwidth: Estimate the bias at this wider bandwidth, as rdrobust does. Default: at the bandwidth.
        quantile: Test this quantile; 0.5 is the median.
        bandwidth: The bandwidth, or the rule that chooses it. Default: cct.
        degree: The degree of the local polynomial. Default: 2.
        kernel: The kernel. Default: triangular.
        variance: The residuals behind the standard error. Default: nn.
        weights: Weights for the rows.
        cluster: Relabel whole clusters, with a cluster-robust variance. Several columns name one cluster together.
        null: The parameter's value under the null hypothesis. Default: 0.
        ci: Invert the test for a confidence set.
        alternative: The alternative hypothesis. Default: two-sided.
        two_sided: Compare absolute values, or double the smaller tail; auto doubles where the draws are skewed.
            Default: auto in compare without at, otherwise absolute.
        no_studentize: Permute the plain difference; valid only for equal distributions.
        reference: The reference distribution. Default: permutation.
        permute: Relabel every row, as the paper does, or those in the window. Default: auto.
        pilot_bandwidth: The bootstrap's pilot bandwidth. Default: twice the bandwidth.
        subsample_size: Rows, or clusters, in a subsample of both groups together.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        diagnose: Add the confidence set, density test, other bandwidths, placebos and donuts.
        balance: With diagnose, the covariates whose balance to test.
        q: With diagnose, the rows nearest the cutoff in the density test, and on each side in the balance tests.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("rd", locals())


def compare(
    data: Any,
    *,
    statistic: Callable[..., Any] | None = None,
    y: Names | None = None,
    group: str | None = None,
    treated: Label | None = None,
    control: Label | None = None,
    parameter: Literal["mean", "quantile", "variance", "intercept", "ratio", "lift"] | None = None,
    denominator: str | None = None,
    covariates: Names | None = None,
    factors: Names | None = None,
    missing_covariates: Literal["drop", "indicate"] | None = None,
    take_up: str | None = None,
    counts: str | None = None,
    trials: str | None = None,
    strata: str | None = None,
    strata_weights: Literal["size", "precision"] | None = None,
    target: Literal["sample", "population"] | None = None,
    x: str | None = None,
    at: float | str | date | None = None,
    quantile: float | None = None,
    bandwidth: Literal["cct", "ik", "mserd", "cerrd"] | float | None = None,
    degree: int | None = None,
    kernel: Literal["triangular", "uniform", "epanechnikov"] | None = None,
    variance: Literal["nn", "hc0", "hc1", "hc2", "hc3"] | None = None,
    weights: str | None = None,
    cluster: Names | None = None,
    null: float | None = None,
    ci: bool | None = None,
    alternative: Literal["two-sided", "less", "greater"] | None = None,
    two_sided: Literal["absolute", "equal-tail", "auto"] | None = None,
    no_studentize: bool | None = None,
    reference: Literal["permutation", "normal", "bootstrap", "subsample"] | None = None,
    permute: Literal["auto", "all", "window"] | None = None,
    pilot_bandwidth: float | None = None,
    subsample_size: int | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test that two groups have the same mean, quantile, variance, intercept or ratio, or test a lift.

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        statistic: Your own f(treated, control): a number, or (estimate, variance). If it takes axis, it is vectorized.
        y: The outcome column, or several.
        group: The column with the two groups' labels.
        treated: The treated group's label. Default: 1, true or yes.
        control: The control group's label. Each other group, or only treated, is compared with it.
        parameter: What to compare. An intercept is the difference at x = 0; to adjust for a baseline, use
            covariates. Default: mean.
        denominator: The denominator of a ratio of means.
        covariates: Covariates to adjust for, linearly. Text becomes indicators.
        factors: The covariates whose numbers are codes of categories.
        missing_covariates: Drop a row that lacks a covariate, or keep it with an indicator. Default: drop.
        take_up: The treatment received, for the effect on those who comply.
        counts: How many rows each row stands for.
        trials: How many trials each row has; y then counts their successes.
        strata: Permute within these strata or matched pairs.
        strata_weights: Weigh strata by their size, or as fixed effects do. Default: size.
        target: With covariates or strata, the effect for units like these, or for their population. Default:
            sample.
        x: The running variable, or the variable to control for.
        at: Compare at this value of x, by local polynomials.
        quantile: Test this quantile; 0.5 is the median.
        bandwidth: The bandwidth, or the rule that chooses it. Default: cct.
        degree: The degree of the local polynomial. Default: 2.
        kernel: The kernel. Default: triangular.
        variance: The residuals behind the standard error. Default: nn.
        weights: Weights for the rows.
        cluster: Relabel whole clusters, with a cluster-robust variance. Several columns name one cluster together.
        null: The parameter's value under the null hypothesis. Default: 0.
        ci: Invert the test for a confidence set.
        alternative: The alternative hypothesis. Default: two-sided.
        two_sided: Compare absolute values, or double the smaller tail; auto doubles where the draws are skewed.
            Default: auto in compare without at, otherwise absolute.
        no_studentize: Permute the plain difference; valid only for equal distributions.
        reference: The reference distribution. Default: permutation.
        permute: Relabel every row, as the paper does, or those in the window. Default: auto.
        pilot_bandwidth: The bootstrap's pilot bandwidth. Default: twice the bandwidth.
        subsample_size: Rows, or clusters, in a subsample of both groups together.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("compare", locals())


def panel(
    data: Any,
    *,
    y: Names | None = None,
    unit: Names | None = None,
    time: str | None = None,
    treatment: str | None = None,
    treated: Label | None = None,
    control: Literal["not-yet", "never"] | None = None,
    event_study: bool | None = None,
    cluster: Names | None = None,
    strata: str | None = None,
    weights: str | None = None,
    null: float | None = None,
    ci: bool | None = None,
    alternative: Literal["two-sided", "less", "greater"] | None = None,
    two_sided: Literal["absolute", "equal-tail", "auto"] | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test the effect of a treatment that units adopt over time (differences in differences).

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        y: The outcome column, or several.
        unit: What is followed over time. Several columns name one unit together.
        time: The period: a number or a date.
        treatment: 1 in a unit's treated periods, and 0 in all others. It must stay on.
        treated: The treatment's label in treated periods. Default: 1, true or yes.
        control: Compare adopters with the units not yet treated, or with those that never are. Default: not-yet.
        event_study: Add the effect at each time since adoption, with a band and a test of the periods before.
        cluster: Relabel these groups of units, which adopt together.
        strata: Compare and relabel units only within these groups.
        weights: Weights for the rows.
        null: The parameter's value under the null hypothesis. Default: 0.
        ci: Invert the test for a confidence set.
        alternative: The alternative hypothesis. Default: two-sided.
        two_sided: Compare absolute values, or double the smaller tail; auto doubles where the draws are skewed.
            Default: auto in compare without at, otherwise absolute.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("panel", locals())


def density(
    data: Any,
    *,
    x: str | None = None,
    cutoff: float | str | date | None = None,
    method: Literal["sign", "permutation", "mccrary", "cjm"] | None = None,
    q: int | None = None,
    bandwidth: float | None = None,
    degree: int | None = None,
    kernel: Literal["triangular", "uniform", "epanechnikov"] | None = None,
    ties: Literal["auto", "keep"] | None = None,
    cluster: Names | None = None,
    null: str | None = None,
    ci: bool | None = None,
    alternative: Literal["two-sided", "less", "greater"] | None = None,
    two_sided: Literal["absolute", "equal-tail", "auto"] | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test that the running variable's density is continuous at a cutoff.

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        x: The running variable, or the variable to control for.
        cutoff: The cutoff: a number, or an ISO date or time, which makes the unit a day. By default a value at it
            is above. Default: 0.
        method: The test. Default: sign.
        q: The rows nearest the cutoff to use. Default: a rule of thumb.
        bandwidth: The bandwidth. Default: the method's own rule.
        degree: The degree of the permutation test's equivalent kernel. Default: 1.
        kernel: The permutation test's kernel. Default: triangular.
        ties: Spread whole-number or rounded scores over their cells, or keep them. Default: auto.
        cluster: Households or other groups whose rows are not independent. Several columns name one cluster
            together.
        null: The density above over that below, under the null hypothesis. Default: 1.
        ci: Invert the test for a confidence set.
        alternative: The alternative hypothesis. Default: two-sided.
        two_sided: Compare absolute values, or double the smaller tail; auto doubles where the draws are skewed.
            Default: auto in compare without at, otherwise absolute.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("density", locals())


def balance(
    data: Any,
    *,
    x: str | None = None,
    cutoff: float | str | date | None = None,
    covariates: Names | None = None,
    factors: Names | None = None,
    q: int | None = None,
    cluster: Names | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test that covariates have the same distribution on both sides of a cutoff.

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        x: The running variable, or the variable to control for.
        cutoff: The cutoff: a number, or an ISO date or time, which makes the unit a day. By default a value at it
            is above. Default: 0.
        covariates: The covariates to test.
        factors: The covariates whose numbers are codes of categories.
        q: The rows nearest the cutoff to use. Default: a rule of thumb.
        cluster: Households or other groups whose rows are not independent. Several columns name one cluster
            together.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("balance", locals())


def heterogeneity(
    data: Any,
    *,
    y: Names | None = None,
    group: str | None = None,
    treated: Label | None = None,
    method: Literal["khmaladze", "ks", "naive-ks", "frt-ci", "subsample", "bootstrap"] | None = None,
    shift: Literal["mean", "trimmed", "hodges-lehmann"] | float | None = None,
    subgroups: str | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test that a treatment effect is the same for everyone.

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        y: The outcome column, or several.
        group: The column with the two groups' labels.
        treated: The treated group's label. Default: 1, true or yes.
        method: The test. With neither this nor shift, ties, hard edges or skew choose another. Default: khmaladze.
        shift: The constant effect, or how to estimate it. Default: mean.
        subgroups: Test within these subgroups, each with its own shift, and jointly. It does not compare their
            effects.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("heterogeneity", locals())


def symmetry(
    data: Any,
    *,
    y: Names | None = None,
    x: Names | None = None,
    instruments: Names | None = None,
    model: Literal["linear", "censored"] | None = None,
    censor_at: float | None = None,
    statistic: Literal["orthant-max", "orthant-sup", "half-space"] | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    by: Names | None = None,
    adjust: Literal["none", "bonferroni", "holm", "bh", "max-t", "min-p"] | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    time_zone: str | tzinfo | None = None,
    labels: Literal["exact", "loose"] | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    missing: Names | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    skip_rows: int | Sequence[int] | None = None,
    threads: int | None = None,
) -> Any:
    """Test that a regression's errors are symmetric given the exogenous variables.

    Args:
        data: A pandas, Polars, Arrow or PySpark table, a dict of columns, or a file's path.
        y: The outcome column, or several.
        x: The regressors; a text column becomes indicators. Default: none.
        instruments: Every exogenous variable, for two-stage least squares.
        model: Least squares, or Powell's estimator for a censored outcome. Default: linear.
        censor_at: The point below which the outcome is censored. Default: 0.
        statistic: The sets over which to compare. Default: orthant-max.
        draws: The number of draws; all assignments if they are no more. auto stops each test once its p-value is
            precise enough. Default: 9999.
        seed: The seed of the draws. Default: 0.
        alpha: The level of the test. Default: 0.05.
        by: Run the test in each group of these columns.
        adjust: Adjust p-values across outcomes and groups. Default: none.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        time_zone: The zone in which times and the cutoff are read. Default: the column's own, or Spark's.
        labels: Whether letter case tells labels apart. Default: only for clusters.
        sheet: The sheet of a workbook, by name or number.
        delimiter: The field separator: a character, tab or space. Default: detected.
        decimal: The decimal mark. Default: detected.
        encoding: The text encoding, such as windows-1250. Default: detected.
        missing: The texts that mean missing. They replace NA and its like among labels, and add to them among
            numbers.
        date_order: Whether the day or the month comes first in a date. Default: detected.
        skip_rows: Rows to leave out, numbered from 1 as in a spreadsheet.
        threads: The threads for local data. Default: every processor.

    Returns:
        A Result; Results if there are several; or, for PySpark data with by, a DataFrame.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_test("symmetry", locals())


def study(
    source: str | PathLike[str] | Mapping[str, Any],
    *,
    spark: Any = None,
    out: str | None = None,
    replications: int | None = None,
    only: str | None = None,
    methods: Names | None = None,
    draws: int | Literal["auto"] | None = None,
    seed: int | None = None,
    alpha: float | None = None,
    no_early_stopping: bool | None = None,
    data: str | None = None,
    defaults: Literal["0.1", "0.2", "0.3"] | None = None,
    dry_run: bool | None = None,
    status: bool | None = None,
    replay: str | None = None,
    threads: int | None = None,
) -> Any:
    """Run a Monte Carlo size or power study. Run it again to resume or extend it.

    Args:
        source: A study file's path, or a dict, which may hold functions.
        spark: The session to run on. Default: this machine, without Spark.
        out: The study's directory, on any Hadoop file system.
        replications: Replications in each cell. Default: the file's.
        only: Keep the cells that match; a|b gives a choice.
        methods: Keep these methods.
        draws: Draws in each test. Default: the file's.
        seed: The seed. Default: the file's.
        alpha: The only level. Default: the file's levels.
        no_early_stopping: Make every draw, for full p-values.
        data: The data file that the design draws from.
        defaults: Use this release's defaults; an earlier one only to repeat an old result. Default: 0.3.
        dry_run: Time a few replications, and estimate the core-hours.
        status: Summarize what is done so far, and compute nothing.
        replay: Write that sample as CSV, and rerun it.
        threads: The threads for local data. Default: every processor.

    Returns:
        A pandas table with latex, report, figures and each_replication, and notes in attrs; with replay, Results.

    Raises:
        ValueError: For a fault in the data or the options.
    """
    return _calls.run_study(locals())
