package io.pitman.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pitman.Data;
import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.catalog.internal.Catalog;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The survey's designs must use every two options that may go together. */
class SurveyTest {
  private static final List<Analysis> DESIGNS =
      Stream.of("compare", "counts", "trials", "rd")
          .map(name -> StudyPlan.read("conf/studies/survey-" + name + ".yaml", Map::of))
          .flatMap(plan -> plan.definition().chosen().stream())
          .filter(setting -> setting.cell().number("effect") == 0)
          .flatMap(setting -> setting.methods().stream())
          .map(method -> method.analysis())
          .toList();

  /** These name columns and labels, or leave the method as it is. */
  private static final Set<String> UNPAIRED =
      Set.of(
          "y",
          "x",
          "group",
          "draws",
          "seed",
          "alpha",
          "by",
          "defaults",
          "diagnose",
          "balance",
          "q");

  /** Each value of these is a method of its own. */
  private static final Set<String> PAIRED_BY_VALUE = Set.of("parameter", "reference", "adjust");

  /**
   * Each choice is an option, and then what it needs. A bar separates two ways to meet that need.
   */
  private static final String CHOICES =
      """
      quantile=0.5
      covariates=z
      factors=z covariates=z
      missing-covariates=indicate covariates=z
      weights=w
      cluster=c
      variance=hc1
      null=0.1
      ci=true
      alternative=greater
      two-sided=absolute
      no-studentize=true
      reference=normal
      reference=bootstrap
      reference=subsample
      subsample-size=40 reference=subsample
      adjust=holm y=a,b
      adjust=max-t y=a,b
      adjust=min-p y=a,b
      bandwidth=1|bandwidth=1 x=x at=0
      degree=1|degree=1 x=x at=0
      kernel=uniform|kernel=uniform x=x at=0
      permute=window|permute=window x=x at=0
      pilot-bandwidth=2 reference=bootstrap|pilot-bandwidth=2 reference=bootstrap x=x at=0
      at=0 x=x
      parameter=variance
      parameter=intercept x=x
      parameter=lift
      denominator=d
      take-up=took
      control=0
      counts=k
      trials=k
      strata=s
      strata-weights=precision strata=s
      target=population strata=s|target=population covariates=z
      cutoff=60
      cutoff-column=k
      at-cutoff=below
      treated=below
      fuzzy=took
      kink=true
      donut=1
      bias-bandwidth=auto
      """;

  /** These refuse a category only once they see its column, in rd. */
  private static final List<String> WITHOUT_CATEGORIES =
      List.of("kink=true", "reference=bootstrap");

  /** These refuse --trials, also only on data. */
  private static final List<String> WITHOUT_TRIALS = List.of("adjust=max-t", "adjust=min-p");

  private static String[] firstOption(String choice) {
    return choice.split("[ |]", -1)[0].split("=", -1);
  }

  /** In compare, --treated is only a label. */
  private static List<String> choicesOf(String test) {
    return CHOICES
        .lines()
        .filter(choice -> test.equals("rd") || !choice.startsWith("treated="))
        .toList();
  }

  private static boolean uses(Analysis design, String choice) {
    String[] option = firstOption(choice);
    String value = design.settings().asText().get(option[0]);
    return value != null && (!PAIRED_BY_VALUE.contains(option[0]) || value.equals(option[1]));
  }

  private static boolean isAccepted(String test, String words) {
    Map<String, String> options = new HashMap<>();
    for (String word : words.split(" ", -1)) {
      String[] sides = word.split("=", -1);
      if (!options.computeIfAbsent(sides[0], unused -> sides[1]).equals(sides[1])) {
        return false;
      }
    }
    if (test.equals("rd")
        && options.containsKey("factors")
        && WITHOUT_CATEGORIES.stream().anyMatch(words::contains)) {
      return false;
    }
    if (options.containsKey("trials") && WITHOUT_TRIALS.stream().anyMatch(words::contains)) {
      return false;
    }
    options.putIfAbsent("y", "a");
    options.putIfAbsent(test.equals("rd") ? "x" : "group", "x");
    try {
      Analysis.parse(Catalog.find(test), options).validated();
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  private static boolean goTogether(String test, String first, String second) {
    return Arrays.stream(first.split("\\|", -1))
        .anyMatch(
            one ->
                Arrays.stream(second.split("\\|", -1))
                    .anyMatch(other -> isAccepted(test, one + " " + other)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "rd"})
  void everyPairOfOptionsIsInADesignOrIsRefused(String test) {
    List<Analysis> designs =
        DESIGNS.stream().filter(design -> design.procedure().name().equals(test)).toList();
    List<String> choices = choicesOf(test);
    List<String> uncovered = new ArrayList<>();
    for (int i = 0; i < choices.size(); i++) {
      String first = choices.get(i);
      for (String second : choices.subList(0, i)) {
        if (designs.stream().noneMatch(design -> uses(design, first) && uses(design, second))
            && goTogether(test, first, second)) {
          uncovered.add(first + " with " + second);
        }
      }
    }
    assertThat(uncovered).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare", "rd"})
  void everyOptionIsAChoiceThatCanBeMade(String test) {
    Set<String> accepted =
        choicesOf(test).stream()
            .filter(choice -> goTogether(test, choice, choice))
            .map(choice -> firstOption(choice)[0])
            .collect(Collectors.toSet());
    assertThat(Catalog.find(test).options().stream().map(Option::name))
        .filteredOn(
            name -> !UNPAIRED.contains(name) && !(test.equals("compare") && name.equals("treated")))
        .isSubsetOf(accepted);
  }

  @Test
  void thePairsThatPassValidationAreRefusedOnData() {
    for (String option : WITHOUT_CATEGORIES) {
      String words = "rd y=y x=x covariates=s factors=s draws=9 " + option;
      assertThatThrownBy(() -> Data.test(words, Data.mixed(1, 200, false)))
          .hasMessageContaining("does not apply with a category");
    }
    Table rates = Data.with(Data.mixed(1, 200, false), "k", row -> 9);
    for (String option : WITHOUT_TRIALS) {
      String words = "compare y=s,rare group=g trials=k draws=9 " + option;
      assertThatThrownBy(() -> Data.test(words, rates))
          .hasMessageContaining("does not apply with --trials");
    }
  }

  @Test
  void theSurveyHasEveryTestThatItReportsOn() {
    assertThat(DESIGNS.stream().map(design -> design.procedure().name()))
        .hasSizeGreaterThanOrEqualTo(60)
        .contains("compare", "rd", "density", "balance");
  }
}
