package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.pitman.Cli;
import io.pitman.internal.Normal;
import io.pitman.internal.Vectors;
import io.pitman.resample.Engine;
import io.pitman.resample.Reference;
import io.pitman.resample.TwoSided;
import io.pitman.table.Table;
import io.pitman.twosample.Compare;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerTest {
  private static final String EXPERIMENT = "examples/experiment.csv";

  /** An outcome with the spread of a standard normal one. */
  private static final Table HISTORY =
      Table.builder()
          .numbers("y", Vectors.generate(100, row -> Normal.quantile((row + 0.5) / 100)))
          .build();

  private static final Power PLAN =
      Power.of(Compare.means("y", "arm").withReference(Reference.NORMAL))
          .withoutArms()
          .withReplications(200);

  @TempDir Path directory;

  @Test
  void solutionsAgreeWithTheNormalFormula() {
    Power.Point effect = PLAN.run(HISTORY).answer();
    assertThat(effect.solutionError()).isBetween(0.005, 0.02);
    assertThat(effect.effect()).isCloseTo(2.8 * 2 / 10, within(3 * effect.solutionError()));
    Power.Point rows =
        PLAN.withEffects(-0.7).withShare(0.2).solveFor(Power.Unknown.N).run(HISTORY).answer();
    assertThat((double) rows.rows()).isCloseTo(16 / 0.16, within(3 * rows.solutionError()));
  }

  @Test
  void aDirectoryIsExtendedAndGivesWhatMemoryDoes() {
    Power given = PLAN.withEffects(0.5).withReplications(40);
    Power kept = given.withDirectory(directory.toString());
    kept.withReplications(20).run(HISTORY);
    assertThat(kept.run(HISTORY).points())
        .isEqualTo(given.run(HISTORY, Engine.threads(1)).points());
    Cli.run("power", EXPERIMENT, "--test compare --y revenue --effect 1 --out " + directory)
        .assertRefused("another setting for data");
  }

  @Test
  void theNullIsAlwaysRunAndAWrongSizeIsFlagged() {
    List<JsonNode> results =
        Cli.run(
                "power",
                EXPERIMENT,
                "--test compare --y revenue --reference normal --n 30 --share 0.1 --effect 5 --replications 300 --format json")
            .lines();
    assertThat(results).hasSize(1);
    assertThat(results.get(0).get("size").asDouble()).isGreaterThan(0.1);
    assertThat(results.get(0).get("warnings").toString()).contains("The size is off");
  }

  /** Two tails of 3 units against 3 give 0.1 at least, and those of 3 against 4 give 2 / 35. */
  @Test
  void aHugeEffectNeedsTheFewestUnitsThatCanReject() {
    Power.Point answer =
        Power.of(Compare.means("y", "arm").withTwoSided(TwoSided.EQUAL_TAIL))
            .withoutArms()
            .withReplications(20)
            .withEffects(10)
            .solveFor(Power.Unknown.N)
            .run(HISTORY)
            .answer();
    assertThat(answer.rows()).isEqualTo(8);
    assertThat(answer.power()).isEqualTo(1);
    assertThat(answer.solutionError()).isZero();
  }

  @Test
  void aLowLevelGetsTheDrawsThatItNeeds() {
    Power strict =
        Power.of(Compare.means("y", "arm").withAlpha(0.0009)).withoutArms().withReplications(20);
    assertThat(strict.withEffects(2).run(HISTORY).answer().power()).isEqualTo(1);
  }

  @Test
  void armsWhoseSpreadsDifferAreFlaggedAndTheShareIsStated() {
    Power plan =
        Power.of(Compare.means("y", "arm").withReference(Reference.NORMAL))
            .withEffects(0.5)
            .withReplications(20);
    PowerResult alike = plan.run(experiment(1));
    assertThat(alike.warnings()).isEmpty();
    assertThat(alike.notes().toString()).contains("25% of the units are treated");
    assertThat(plan.run(experiment(3)).warnings().toString()).contains("the power is too low");
  }

  private static Table experiment(double treatedSpread) {
    return Table.builder()
        .numbers("arm", Vectors.generate(400, row -> row % 4 == 1 ? 1 : 0))
        .numbers(
            "y",
            Vectors.generate(
                400,
                row -> Normal.quantile((row + 0.5) / 400) * (row % 4 == 1 ? treatedSpread : 1)))
        .build();
  }

  @Test
  void aRateCannotPassOne() {
    Cli.run("power", "examples/scholarship.csv", "--test compare --y enrolled --effect 0.9")
        .assertRefused("out of its range");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --test density | --test must be one of compare, rd
      --test compare --kink | has no option 'kink'
      --test compare --solve n | --effect is required
      --test compare --solve n --effect 0 | null hypothesis holds
      --test compare --solve n --effect 0.0001 | by the normal formula
      --test compare --effect 1 --power 0.9 | without --solve
      --test compare --treated new | without --group
      --test compare --take-up sessions | needs --group
      --test compare --parameter variance | cannot be added
      --test compare --alpha 0.005 --draws 99 | fewer than 199 draws
      --test compare --n 2 | n counts the rows
      --test rd --x sessions --share 0.2 | --share does not apply
      """)
  void whatCannotBePlannedIsRefused(String options, String reason) {
    Cli.run("power", EXPERIMENT, "--y revenue " + options).assertRefused(reason);
  }
}
