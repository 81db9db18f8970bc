package io.pitman.study;

import io.pitman.study.internal.summary.PaperTable;
import io.pitman.study.internal.summary.StudyPage;
import io.pitman.study.internal.summary.Summary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study's summary: one row for each cell, method and level. */
public final class StudyResult {
  private final Summary summary;

  StudyResult(Summary summary) {
    this.summary = summary;
  }

  /** The columns of {@code summary.csv}. */
  public List<String> columns() {
    return summary.columns();
  }

  /** The rows, by column name. A figure that does not apply is null. */
  public List<Map<String, @Nullable Object>> rows() {
    return summary.rows();
  }

  /** Failures, cells that were left out, and smallest detectable effects, as sentences. */
  public List<String> notes() {
    return summary.notes();
  }

  /** A self-contained page with figures, for a file or for {@code displayHTML}. */
  public String html() {
    return StudyPage.of(summary).html();
  }

  /** Booktabs tables for a paper: cells down, methods across, and a panel for each measure. */
  public String latex() {
    return PaperTable.of(summary);
  }
}
