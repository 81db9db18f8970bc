package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pitman.analysis.TestResult;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** No decision depends on the units of x, y, a covariate or the weights. */
class UnitsTest {
  /** Lopsided, skewed and trending, with a whole-number score and a rare event. */
  private static Table table(long seed) {
    Table base = Data.mixed(seed, 400, false);
    Random random = new Random(seed + 1);
    Table table = Data.with(base, "x", i -> random.nextGaussian() - 0.8);
    double[] x = table.numbers("x");
    table = Data.with(table, "score", i -> Math.floor(9 * x[i]));
    table = Data.with(table, "steep", i -> 15 * x[i] + base.numbers("z")[i]);
    table = Data.with(table, "skewed", i -> Math.exp(random.nextGaussian()));
    table = Data.with(table, "counts", i -> Math.floor(-2 * Math.log(random.nextDouble())));
    table = Data.with(table, "s", i -> i == 0 || i == 4 ? 9 : i % 3);
    return Data.with(table, "rare", i -> i == 7 || random.nextDouble() < 0.03 ? 1 : 0);
  }

  @Provide
  Arbitrary<String> test() {
    return Arbitraries.of(
        "rd y=y x=x",
        "rd y=skewed x=x bandwidth=ik covariates=z weights=w",
        "rd y=y x=score",
        "rd y=steep x=x quantile=0.5",
        "rd y=y x=x kink",
        "rd y=y x=x fuzzy=t",
        "compare y=skewed group=g",
        "compare y=rare group=g",
        "compare y=rare group=g strata=s weights=w",
        "compare y=rare group=g cluster=c",
        "compare y=y group=g strata=s weights=w",
        "compare y=y group=g parameter=variance",
        "compare y=skewed group=g quantile=0.7",
        "density x=x",
        "density x=score",
        "density x=score method=permutation",
        "density x=x method=permutation",
        "density x=score method=mccrary",
        "density x=x method=cjm",
        "balance x=x covariates=steep",
        "balance x=score covariates=steep,skewed,z",
        "heterogeneity y=y group=g",
        "heterogeneity y=skewed group=g",
        "heterogeneity y=counts group=g",
        "symmetry y=skewed x=x,z");
  }

  @Property(seed = "1", tries = 250)
  void otherUnitsGiveTheSameDecisionForTheSameReasons(
      @ForAll("test") String test,
      @ForAll @IntRange(max = 1000) int seed,
      @ForAll @IntRange(min = -4, max = 4) int power) {
    Table table = table(seed);
    Table changed = table;
    double scale = 3.7 * Math.pow(10, power);
    for (String name : List.of("x", "score", "w")) {
      changed = Data.with(changed, name, i -> scale * table.numbers(name)[i]);
    }
    for (String name : List.of("y", "steep", "skewed", "counts", "rare")) {
      changed = Data.with(changed, name, i -> (table.numbers(name)[i] - 40) / scale);
    }
    changed = Data.with(changed, "z", i -> scale * scale * (table.numbers("z")[i] + 3));
    String words =
        test + (test.startsWith("density") && !test.contains("permutation") ? "" : " draws=49");
    List<TestResult> expected = Data.run(words, table, Engine.threads(1));
    List<TestResult> actual = Data.run(words, changed, Engine.threads(1));
    for (int i = 0; i < expected.size(); i++) {
      assertThat(actual.get(i).pValue()).isCloseTo(expected.get(i).pValue(), within(1e-7));
      assertThat(actual.get(i).notes()).isEqualTo(expected.get(i).notes());
      assertThat(actual.get(i).warnings()).hasSameSizeAs(expected.get(i).warnings());
    }
  }
}
