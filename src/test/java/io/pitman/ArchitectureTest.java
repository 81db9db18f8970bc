package io.pitman;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.batch.Batch;
import io.pitman.analysis.internal.options.OptionReader;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.cli.Main;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.plan.TwoSampleOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  /** A package may use only those in earlier layers. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("internal"),
          List.of("table", "resample"),
          List.of("smooth", "analysis"),
          List.of("twosample", "density", "heterogeneity", "symmetry", "report"),
          List.of("diagnose", "panel"),
          List.of("catalog"),
          List.of("study"),
          List.of("bridge"),
          List.of("spark"),
          List.of("cli"));

  private static final String CORE = "io.pitman.twosample.internal";

  private static final List<String> PARTS =
      List.of(
          "variance",
          "design",
          "kernel",
          "model",
          "reference",
          "plan",
          "method",
          "source",
          "explain",
          "run");

  private static final int MOST_FILES = 20;

  @Test
  void dataFlowsOneWay() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      for (String name : LAYERS.get(layer)) {
        String[] forbidden =
            LAYERS.stream()
                .skip(layer)
                .flatMap(List::stream)
                .filter(other -> !other.equals(name))
                .map(other -> "io.pitman." + other + "..")
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("io.pitman." + name + "..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(CLASSES);
      }
    }
    slices().matching("io.pitman.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  /** Inlined into hot code, that call can crash the optimizing compiler of JDK 17.0.15. */
  @Test
  void noListIsCopiedIntoAGivenArray() {
    noClasses().should().callMethod(List.class, "toArray", Object[].class).check(CLASSES);
  }

  @Test
  void onlyOnePackageImportsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.pitman.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CLASSES);
  }

  @Test
  void resultsUseNoFunctionThatDiffersBetweenProcessors() {
    for (String function : List.of("exp", "log", "sin", "cos", "cbrt")) {
      noClasses()
          .that()
          .resideOutsideOfPackage("io.pitman.report..")
          .should()
          .callMethod(Math.class, function, double.class)
          .check(CLASSES);
    }
  }

  /** The commands, in the core's own package, hand their options to {@code plan}. */
  @Test
  void nothingPastThePlanSeesAnOption() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE + ".*..", "io.pitman.smooth..", "io.pitman.resample..")
        .and(not(resideInAPackage(CORE + ".plan")).or(belongToAnyOf(Plan.class)))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Settings.class,
            Option.class,
            OptionReader.class,
            TwoSampleOptions.class,
            Analysis.class,
            Batch.class)
        .check(CLASSES);
  }

  @Test
  void numericsNeverSeeAResult() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE + ".*..", "io.pitman.smooth..", "io.pitman.resample..")
        .and()
        .resideOutsideOfPackages(CORE + ".explain", CORE + ".run")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Findings.class, Keys.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheModelsTellEstimandsApart() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().equals(CORE + ".model"))
                .flatMap(type -> type.getInstanceofChecks().stream())
                .filter(check -> check.getRawType().isAssignableTo(Estimand.class)))
        .isEmpty();
  }

  @Test
  void noFolderIsCrowded() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      Map<Path, Long> sizes =
          files
              .filter(file -> file.toString().matches(".*\\.(java|pyi?|scala)"))
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(sizes)
          .isNotEmpty()
          .allSatisfy(
              (folder, size) -> assertThat(size).as("%s", folder).isLessThanOrEqualTo(MOST_FILES));
    }
  }

  @Test
  void eachPartOfTheTwoSampleCoreUsesOnlyEarlierParts() {
    for (int part = 0; part < PARTS.size() - 1; part++) {
      String[] later =
          PARTS.stream()
              .skip(part + 1L)
              .map(name -> CORE + "." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(CORE + "." + PARTS.get(part) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
    slices().matching(CORE + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
