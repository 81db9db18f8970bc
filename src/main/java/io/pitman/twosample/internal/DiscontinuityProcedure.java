package io.pitman.twosample.internal;

import static io.pitman.twosample.internal.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.TwoSampleOptions.COVARIATES;
import static io.pitman.twosample.internal.TwoSampleOptions.DONUT;
import static io.pitman.twosample.internal.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.TwoSampleOptions.SHARED;
import static io.pitman.twosample.internal.TwoSampleOptions.TREATED_SIDE;
import static io.pitman.twosample.internal.TwoSampleOptions.degree;
import static io.pitman.twosample.internal.TwoSampleOptions.validateShared;

import io.pitman.InputException;
import io.pitman.analysis.internal.BigTable;
import io.pitman.analysis.internal.Common;
import io.pitman.analysis.internal.Context;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.Running;
import io.pitman.analysis.internal.Settings;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.Reference;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.internal.Window;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.twosample.Discontinuity;
import java.util.List;

/** The rd command: reflects the rows at the cutoff, and compares the two sides there. */
public final class DiscontinuityProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  @Override
  public String name() {
    return "rd";
  }

  @Override
  public String summary() {
    return "Test for a jump in an outcome at a cutoff (regression discontinuity).";
  }

  @Override
  public List<String> examples() {
    return List.of(
        "examples/scholarship.csv --y earnings --x score --cutoff 60",
        "examples/scholarship.csv --y earnings --x score --cutoff 60 --fuzzy enrolled --bandwidth 12 --ci");
  }

  @Override
  public List<Option<?>> options() {
    return Common.join(
        List.of(Common.Y, Common.X, Common.CUTOFF, TREATED_SIDE, FUZZY, COVARIATES, KINK, DONUT),
        SHARED);
  }

  @Override
  public void validate(Settings settings) {
    settings.require(Common.Y, Common.X);
    validateShared(settings);
    if (degree(settings) == 0) {
      settings.refuse("with --degree 0, which has no slope", KINK);
    }
    if (settings.get(BANDWIDTH).equals(Bandwidth.ik())) {
      settings.refuse("with --bandwidth ik, a rule for levels. Use cct or a number", KINK);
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
    return List.of(new TwoSampleRun(samples(table, settings), settings, context).single());
  }

  @Override
  public List<Findings> runJointly(Table table, Settings settings, Context context) {
    return new TwoSampleRun(samples(table, settings), settings, context).jointly();
  }

  static Samples samples(Table table, Settings settings) {
    double[] all = Running.offsets(table, settings);
    double hole = settings.find(DONUT).orElse(0.0) * (1 - Window.SAME_DISTANCE);
    int[] kept = Vectors.where(all.length, row -> Math.abs(all[row]) >= hole);
    double[] offset = kept.length == all.length ? all : Vectors.select(all, kept);
    if (Vectors.max(offset) < 0 || Vectors.min(offset) >= 0) {
      throw new InputException(
          "--donut "
              + Text.number(settings.get(DONUT))
              + " leaves no rows on one side of the cutoff. Make it smaller.");
    }
    boolean[] above = new boolean[offset.length];
    for (int row = 0; row < above.length; row++) {
      above[row] = offset[row] >= 0;
    }
    int orientation = settings.get(TREATED_SIDE) == Discontinuity.Treated.ABOVE ? 1 : -1;
    return new Samples(
        kept.length == all.length ? table : table.select(kept),
        above,
        offset,
        Samples.Geometry.CUTOFF,
        orientation,
        "above the cutoff",
        "below the cutoff");
  }

  @Override
  public BigTable.Reduction reduce(BigTable table, Settings settings, Context context) {
    return BigSamples.window(
        table, settings, context, settings.get(Common.CUTOFF), rows -> samples(rows, settings));
  }
}
