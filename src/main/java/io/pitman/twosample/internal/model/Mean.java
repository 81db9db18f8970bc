package io.pitman.twosample.internal.model;

import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.twosample.internal.design.OutcomeWindow;
import io.pitman.twosample.internal.design.WindowRows;
import io.pitman.twosample.internal.kernel.Estimator;
import io.pitman.twosample.internal.kernel.local.RegressionEstimator;
import io.pitman.twosample.internal.kernel.mean.MeanEstimator;
import io.pitman.twosample.internal.kernel.mean.RowFormula;
import java.util.List;

/** The mean: of all rows, or at a point by a local polynomial. */
public record Mean(LeastSquaresFit fit) implements Estimand {

  @Override
  public Form form() {
    return fit.form(Form.Model.LEVEL, NullShift.LOCATION, List.of());
  }

  @Override
  public String subject(String outcome) {
    return "mean of " + Text.quote(outcome);
  }

  @Override
  public Estimation prepare(OutcomeWindow window) {
    Estimation plain = Estimation.ofLocation(window, rows -> estimator(window, rows));
    if (!fit.takesWholeArms(window)) {
      return plain;
    }
    return window.samples.isLocal()
        ? fit.adjustAtCutoff(plain, polynomial(window, plain.rows()), window, Vectors::centred)
        : fit.adjustGroups(plain, window, null);
  }

  @Override
  public Mean unadjusted() {
    return new Mean(fit.unadjusted());
  }

  private Estimator estimator(OutcomeWindow window, WindowRows rows) {
    if (window.samples.isCollapsed()) {
      return RowFormula.ofCountedRows(rows);
    }
    return window.isPlain() && fit.isDefault()
        ? new MeanEstimator(rows.size())
        : LeastSquaresFit.corrected(polynomial(window, rows), window);
  }

  private RegressionEstimator polynomial(OutcomeWindow window, WindowRows rows) {
    return RegressionEstimator.level(rows, window.locality.degree(), fit.varianceIn(window));
  }
}
