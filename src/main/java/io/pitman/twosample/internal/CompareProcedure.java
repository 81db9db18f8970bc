package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.AT;
import static io.pitman.twosample.internal.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.TwoSampleOptions.CUSTOM;
import static io.pitman.twosample.internal.TwoSampleOptions.DEGREE;
import static io.pitman.twosample.internal.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.TwoSampleOptions.KERNEL;
import static io.pitman.twosample.internal.TwoSampleOptions.PARAMETER;
import static io.pitman.twosample.internal.TwoSampleOptions.PILOT_BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.QUANTILE;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.TwoSampleOptions.SHARED;
import static io.pitman.twosample.internal.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.TwoSampleOptions.VARIANCE;
import static io.pitman.twosample.internal.TwoSampleOptions.WEIGHTS;
import static io.pitman.twosample.internal.TwoSampleOptions.parameter;
import static io.pitman.twosample.internal.TwoSampleOptions.validateShared;

import io.pitman.InputException;
import io.pitman.analysis.internal.BigTable;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Groups;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Reference;
import io.pitman.smooth.VarianceType;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import io.pitman.table.internal.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The compare command: two groups, on any parameter. */
public final class CompareProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "Test that two groups have the same mean, quantile, variance, intercept or ratio.";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/experiment.csv --y revenue --group variant --treated new --ci",
        "examples/experiment.csv --y revenue,sessions --group variant --treated new --by country --adjust holm");
  }

  @Override
  public List<Option<?>> options() {
    return Common.join(
        List.of(
            Common.Y,
            Common.GROUP,
            Common.TREATED_LABEL,
            PARAMETER,
            DENOMINATOR,
            STRATA,
            Common.X,
            AT),
        SHARED);
  }

  @Override
  public void validate(Settings settings) {
    settings.require(Common.Y, Common.GROUP);
    validateShared(settings);
    Parameter parameter = parameter(settings);
    String chosen =
        settings.has(CUSTOM)
            ? "to a custom parameter"
            : "with --parameter " + Option.format(parameter);
    if (parameter != Parameter.QUANTILE) {
      settings.refuse(chosen, QUANTILE);
    }
    if (parameter == Parameter.RATIO) {
      settings.require(DENOMINATOR);
    } else {
      settings.refuse(chosen, DENOMINATOR);
    }
    if (parameter == Parameter.VARIANCE || settings.has(CUSTOM)) {
      settings.refuse(chosen, Common.X, AT, WEIGHTS, VARIANCE);
      if (settings.get(REFERENCE) == Reference.BOOTSTRAP) {
        throw new InputException(
            "--reference bootstrap does not apply "
                + chosen
                + ", which has no residuals. Use subsample.");
      }
      if (settings.has(CUSTOM) && !settings.get(CUSTOM).usesJackknife()) {
        settings.refuse(chosen + " with its own variance. Use the jackknife", CLUSTER);
      }
    } else if (parameter == Parameter.INTERCEPT) {
      settings.require(Common.X);
      settings.refuse(chosen, AT);
    } else if (settings.has(Common.X) || settings.has(AT)) {
      settings.require(Common.X, AT);
    }
    if (!settings.has(AT)) {
      settings.refuse("without --x and --at", BANDWIDTH, DEGREE, KERNEL, PILOT_BANDWIDTH);
      if (settings.has(VARIANCE) && settings.get(VARIANCE) == VarianceType.NN) {
        throw new InputException(
            "--variance nn does not apply without --x and --at. Use one of hc0 to hc3.");
      }
    }
  }

  @Override
  public boolean resamples(Settings settings) {
    return settings.get(REFERENCE) != Reference.NORMAL;
  }

  @Override
  public List<ColumnUse> columns(Settings settings) {
    return TwoSampleOptions.columns(settings);
  }

  @Override
  public List<Findings> run(Table table, Settings settings, Context context) {
    List<String> warnings = new ArrayList<>();
    return List.of(
        new TwoSampleRun(samples(table, settings, warnings), settings, context)
            .single()
            .warnAll(warnings));
  }

  @Override
  public List<Findings> runJointly(Table table, Settings settings, Context context) {
    List<String> warnings = new ArrayList<>();
    return new TwoSampleRun(samples(table, settings, warnings), settings, context)
        .jointly().stream().map(findings -> findings.warnAll(warnings)).toList();
  }

  static Samples samples(Table all, Settings settings, List<String> warnings) {
    Table table = settings.has(STRATA) ? withoutLoneStrata(all, settings, warnings) : all;
    Groups.Arms arms = Groups.arms(table, settings);
    double point = settings.find(AT).orElse(0.0);
    double[] offset =
        settings.has(Common.X)
            ? Vectors.map(table.numbers(settings.get(Common.X)), x -> x - point + 0.0)
            : new double[table.rows()];
    if (settings.has(AT) && (Vectors.min(offset) > 0 || Vectors.max(offset) < 0)) {
      warnings.add(
          "--at "
              + Text.exact(point)
              + " lies outside the values of "
              + Text.quote(settings.get(Common.X))
              + ", so the fits extrapolate.");
    }
    return new Samples(
        table,
        arms.treated(),
        offset,
        settings.has(AT) ? Samples.Geometry.POINT : Samples.Geometry.GLOBAL,
        1,
        "in group " + Text.quote(arms.treatedLabel()),
        "in group " + Text.quote(arms.controlLabel()));
  }

  /** A stratum that holds one group has no difference to contribute and no label to permute. */
  private static Table withoutLoneStrata(Table table, Settings settings, List<String> warnings) {
    boolean[] treated = Groups.arms(table, settings).treated();
    Labels strata = table.column(settings.get(STRATA)).labels();
    int[] armsSeen = new int[strata.levels().size()];
    for (int row = 0; row < treated.length; row++) {
      armsSeen[strata.codes()[row]] |= treated[row] ? 1 : 2;
    }
    int[] kept = Vectors.where(treated.length, row -> armsSeen[strata.codes()[row]] == 3);
    if (kept.length == 0) {
      throw new InputException(
          "No stratum of "
              + Text.quote(settings.get(STRATA))
              + " holds both groups. If whole units were assigned, use --cluster instead of --strata.");
    }
    if (kept.length == treated.length) {
      return table;
    }
    Table informative = table.select(kept);
    List<String> lone =
        Arrays.stream(Vectors.where(armsSeen.length, i -> armsSeen[i] == 1 || armsSeen[i] == 2))
            .mapToObj(i -> strata.levels().get(i).text())
            .toList();
    warnings.add(
        "Strata that hold only one group were left out, with their "
            + Text.count(Frequencies.total(table) - Frequencies.total(informative), "row")
            + ": "
            + Text.quoteAll(lone)
            + ".");
    return informative;
  }

  @Override
  public BigTable.Reduction reduce(BigTable table, Settings settings, Context context) {
    return settings.has(AT)
        ? BigSamples.window(
            table,
            settings,
            context,
            settings.get(AT),
            rows -> samples(rows, settings, new ArrayList<>()))
        : BigSamples.collapsed(table, settings);
  }
}
