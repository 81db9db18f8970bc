package io.pitman.panel.internal.cells;

import io.pitman.internal.FixedPoint;
import io.pitman.table.internal.column.Labels;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One unit's sums in each period. They are whole numbers, so the order of the rows cannot change
 * them.
 */
final class UnitCells implements Serializable {
  private static final long serialVersionUID = 1L;

  // A cell's places. The first two sums take two places each.
  private static final int OUTCOME = 0;
  private static final int WEIGHT = 2;
  private static final int ROWS = 4;
  private static final int TREATED_ROWS = 5;
  private static final int WIDTH = 6;

  /** The scales of the weighted outcomes and of the weights. */
  record Scales(FixedPoint outcome, FixedPoint weight) implements Serializable {}

  /** The first and the last of the labels that a unit's rows have in one column. */
  record Span(Labels.Level first, Labels.Level last) implements Serializable {
    Span with(Span other) {
      return new Span(
          Labels.KEY_ORDER.compare(first.alias(), other.first.alias()) <= 0 ? first : other.first,
          Labels.KEY_ORDER.compare(last.alias(), other.last.alias()) >= 0 ? last : other.last);
    }

    boolean isOneLabel() {
      return first.alias().equals(last.alias());
    }
  }

  private final Scales scales;
  private final long[] sums;
  Labels.Level label;
  Span cluster;
  Span stratum;

  UnitCells(
      Scales scales, int periods, Labels.Level label, Labels.Level cluster, Labels.Level stratum) {
    this.scales = scales;
    this.label = label;
    this.cluster = new Span(cluster, cluster);
    this.stratum = new Span(stratum, stratum);
    sums = new long[WIDTH * periods];
  }

  void add(int period, double outcome, double weight, boolean treated) {
    int at = WIDTH * period;
    scales.outcome.add(weight * outcome, sums, at + OUTCOME);
    scales.weight.add(weight, sums, at + WEIGHT);
    sums[at + ROWS]++;
    sums[at + TREATED_ROWS] += treated ? 1 : 0;
  }

  /** Takes note of one row's cluster and stratum. */
  void meet(Labels.Level rowCluster, Labels.Level rowStratum) {
    if (!rowCluster.equals(cluster.first)) {
      cluster = cluster.with(new Span(rowCluster, rowCluster));
    }
    if (!rowStratum.equals(stratum.first)) {
      stratum = stratum.with(new Span(rowStratum, rowStratum));
    }
  }

  UnitCells merge(UnitCells other) {
    Arrays.setAll(sums, at -> sums[at] + other.sums[at]);
    label = label.withSpellingsOf(other.label);
    cluster = cluster.with(other.cluster);
    stratum = stratum.with(other.stratum);
    return this;
  }

  long rows(int period) {
    return sums[WIDTH * period + ROWS];
  }

  long treatedRows(int period) {
    return sums[WIDTH * period + TREATED_ROWS];
  }

  double weight(int period) {
    return scales.weight.read(sums, WIDTH * period + WEIGHT);
  }

  double mean(int period) {
    return scales.outcome.read(sums, WIDTH * period + OUTCOME) / weight(period);
  }
}
