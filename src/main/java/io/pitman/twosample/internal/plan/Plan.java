package io.pitman.twosample.internal.plan;

import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.Frequencies;
import io.pitman.table.internal.Trials;
import io.pitman.twosample.Permute;
import io.pitman.twosample.StrataWeights;
import io.pitman.twosample.Target;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.design.Split;
import io.pitman.twosample.internal.design.Strata;
import io.pitman.twosample.internal.design.Units;
import io.pitman.twosample.internal.design.assignment.AssignmentDesign;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.Form;
import io.pitman.twosample.internal.reference.Permutation;
import io.pitman.twosample.internal.reference.ReferenceMethod;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A two-sample test with its options read. Nothing past this sees an option.
 *
 * @param weights the column of row weights; null if there are none
 * @param counts null if each row stands for one
 * @param permute null unless the user chose
 * @param adjustment across arms or outcomes; null if none was asked for
 * @param defaults the release whose rules apply
 */
public record Plan(
    List<String> outcomes,
    Split split,
    Estimand estimand,
    AssignmentDesign design,
    ReferenceMethod reference,
    @Nullable String weights,
    StrataWeights strataWeights,
    Target target,
    @Nullable Counts counts,
    boolean studentized,
    Inference inference,
    @Nullable Permute permute,
    @Nullable Adjustment adjustment,
    Release defaults) {
  /**
   * The column of how many each row stands for. With trials, the outcome counts their successes.
   */
  public record Counts(String column, boolean ofTrials) {}

  public Locality locality() {
    return split.locality();
  }

  public Form form() {
    return estimand.form();
  }

  public Units units() {
    return design.units();
  }

  /** The rows that take part. */
  public Samples samples(Table table) {
    return Strata.withEveryArm(split.trim(split.apply(table, weights)), units());
  }

  public Plan with(Split changedSplit, Estimand changedEstimand) {
    return new Plan(
        outcomes,
        changedSplit,
        changedEstimand,
        design,
        reference,
        weights,
        strataWeights,
        target,
        counts,
        studentized,
        inference,
        permute,
        adjustment,
        defaults);
  }

  /** The same hypothesis under the default test: studentized, and by permutation. */
  public Plan permuted() {
    return new Plan(
        outcomes,
        split,
        estimand,
        design,
        new Permutation(permute == Permute.WINDOW),
        weights,
        strataWeights,
        target,
        counts,
        true,
        inference,
        permute,
        adjustment,
        defaults);
  }

  /** The columns that travel with a row, apart from x. Their order is the canonical one. */
  public List<ColumnUse> valueColumns() {
    return CommonOptions.join(
        CommonOptions.join(outcomes, estimand.form().columns(), Stream.ofNullable(weights).toList())
            .stream()
            .map(ColumnUse::number)
            .toList(),
        estimand.form().covariates().uses(),
        Stream.ofNullable(counts).map(own -> ColumnUse.number(own.column)).toList());
  }

  public List<ColumnUse> columns() {
    return CommonOptions.join(
        valueColumns(),
        Stream.ofNullable(locality().column())
            .map(split.cutoffColumn() == null ? locality().point()::use : ColumnUse::numberOrDate)
            .toList(),
        Stream.ofNullable(split.cutoffColumn()).map(ColumnUse::numberOrDate).toList(),
        split.labelColumns().stream().map(ColumnUse::label).toList(),
        Stream.ofNullable(units().strata()).map(ColumnUse::label).toList(),
        Stream.ofNullable(units().clusters()).map(ColumnUse::identifier).toList());
  }

  /** The table with {@link Frequencies}, if a column says how many each row stands for. */
  public Table counted(Table table) {
    if (counts == null) {
      return table;
    }
    return counts.ofTrials
        ? Trials.counted(table, outcomes, counts.column)
        : Frequencies.fromColumn(
            Trials.warningOfRates(table, outcomes, counts.column), counts.column);
  }

  /** What the data ask of the estimand, the design and the reference. */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (weights != null) {
      features.add(Feature.WEIGHTS);
    }
    if (units().strata() != null) {
      features.add(Feature.STRATA);
    }
    if (units().clusters() != null) {
      features.add(Feature.CLUSTERS);
    }
    if (counts != null) {
      features.add(Feature.COUNTED_ROWS);
    }
    if (locality().isLocal()) {
      features.add(Feature.SMOOTHING);
    }
    return features;
  }
}
