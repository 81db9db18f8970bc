package io.pitman.catalog.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Procedure;
import io.pitman.density.internal.DensityProcedure;
import io.pitman.density.internal.balance.BalanceProcedure;
import io.pitman.diagnose.internal.DiagnosingProcedure;
import io.pitman.heterogeneity.internal.HeterogeneityProcedure;
import io.pitman.internal.Text;
import io.pitman.panel.internal.PanelProcedure;
import io.pitman.symmetry.internal.SymmetryProcedure;
import io.pitman.twosample.internal.CompareProcedure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Every test, by its command's name. Adding one here gives it a command, study methods and the map
 * API.
 */
public final class Catalog {
  public static final List<Procedure> PROCEDURES =
      List.of(
          new DiagnosingProcedure(),
          new CompareProcedure(),
          new PanelProcedure(),
          new DensityProcedure(),
          new BalanceProcedure(),
          new HeterogeneityProcedure(),
          new SymmetryProcedure());

  private Catalog() {}

  public static Procedure find(String name) {
    return PROCEDURES.stream()
        .filter(procedure -> procedure.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no test "
                        + Text.quote(name)
                        + ". The tests are "
                        + Text.quoteAll(PROCEDURES.stream().map(Procedure::name).toList())
                        + "."));
  }

  /**
   * The analysis that a map describes: its command under the key "test", and that command's
   * options.
   */
  public static Analysis parse(Map<String, String> options) {
    Map<String, String> rest = new LinkedHashMap<>(options);
    String test = rest.remove("test");
    if (test == null) {
      throw new InputException("Name the test with the option 'test', such as test=rd.");
    }
    return Analysis.parse(find(test), rest);
  }
}
