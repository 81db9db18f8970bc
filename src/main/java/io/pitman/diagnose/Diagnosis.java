package io.pitman.diagnose;

import io.pitman.analysis.HypothesisTest;
import io.pitman.analysis.internal.Analysis;
import io.pitman.density.internal.DensityOptions;
import io.pitman.diagnose.internal.DiagnosingProcedure;
import io.pitman.twosample.Discontinuity;
import java.util.List;

/**
 * A discontinuity test with the checks that a referee asks for: its confidence set, the density
 * test, covariate balance, other bandwidths, placebo cutoffs and donuts. Each result names itself
 * in the field {@code check}.
 *
 * <pre>{@code
 * Discontinuity test = Discontinuity.at(60).of("earnings", "score");
 * List<TestResult> checks = Diagnosis.of(test).withBalance("age").run(table);
 * }</pre>
 *
 * <p>The checks take the defaults of {@link Discontinuity} (Bertanha and Chung), {@link
 * io.pitman.density.Density} (Bugni and Canay) and {@link io.pitman.density.Balance} (Canay and
 * Kamat). By default no covariate is tested.
 *
 * <p>Running it throws {@link io.pitman.InputException} if the main test cannot be run. Any other
 * check that fails carries its error.
 */
public final class Diagnosis extends HypothesisTest<Diagnosis> {
  private static final long serialVersionUID = 1L;

  private Diagnosis(Analysis analysis) {
    super(analysis);
  }

  /** The checks of this test. */
  public static Diagnosis of(Discontinuity test) {
    return new Diagnosis(new Analysis(new DiagnosingProcedure(), test.analysis().settings()))
        .with(DiagnosingProcedure.DIAGNOSE, true);
  }

  /** Also tests the balance of these covariates. */
  public Diagnosis withBalance(String... covariates) {
    return with(DiagnosingProcedure.BALANCE, List.of(covariates));
  }

  /** Sets q in the density and balance tests; by default each has its rule of thumb. */
  public Diagnosis withNearest(int rows) {
    return with(DensityOptions.NEAREST, (long) rows);
  }

  @Override
  protected Diagnosis copy(Analysis changed) {
    return new Diagnosis(changed);
  }
}
