package io.pitman.table.internal.typing;

import io.pitman.internal.Text;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.Labels;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What every result of a run must say about how its columns were read. It is sorted, so that all
 * routes agree.
 */
public final class ReadingRemarks implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_ABSENT_LABELS = 3;

  private final TreeSet<String> warnings = new TreeSet<>();
  private final TreeSet<String> notes = new TreeSet<>();

  /**
   * A label that a condition names, as its warning. One part of a table may have it and another
   * not.
   */
  private final TreeSet<String> soughtLabels = new TreeSet<>();

  private final Set<String> foundLabels = new HashSet<>();

  /** Records which of a condition's labels a column, or a part of it, has. */
  public void recordLabels(String column, List<String> sought, Labels held) {
    for (String label : sought) {
      boolean found = held.levels().stream().anyMatch(level -> level.matches(label));
      (found ? foundLabels : soughtLabels)
          .add(
              "--where names "
                  + Text.quote(label)
                  + ", which no row has in column "
                  + Text.quote(column)
                  + ". Check its spelling.");
    }
  }

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  public void addAll(ReadingRemarks other) {
    warnings.addAll(other.warnings);
    notes.addAll(other.notes);
    soughtLabels.addAll(other.soughtLabels);
    foundLabels.addAll(other.foundLabels);
  }

  public List<String> warnings() {
    return Stream.concat(
            warnings.stream(),
            soughtLabels.stream()
                .filter(label -> !foundLabels.contains(label))
                .limit(MOST_ABSENT_LABELS))
        .toList();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public void noteDateAsNumber(ColumnUse use) {
    if (use.kind() == ColumnUse.Kind.EITHER) {
      note(
          "Column "
              + Text.quote(use.name())
              + " holds dates, and was used as a number of days. For a covariate with an effect for each date, name it in --factors.");
    } else if (use.kind() == ColumnUse.Kind.NUMBER_OR_DATE) {
      note("Column " + Text.quote(use.name()) + " was read as dates, on a scale of days.");
    }
  }

  public void noteCompound(List<ColumnUse> parts) {
    note(
        "Each combination of "
            + Text.quoteAll(parts.stream().map(ColumnUse::name).toList())
            + " is one cluster. That is not two-way clustering.");
  }

  /** Two spellings that differ only in letter case or spacing. */
  public void warnOfSpellings(String column, String first, String second, boolean keptApart) {
    warn(
        "In column "
            + Text.quote(column)
            + ", labels that differ only in letter case or spacing were "
            + (keptApart ? "kept apart" : "read as one")
            + ", such as "
            + Text.quote(first)
            + " and "
            + Text.quote(second)
            + ". "
            + (keptApart
                ? "To merge them, give --labels loose."
                : "To keep them apart, give --labels exact."));
  }

  /** Warns of the first level that has two spellings. */
  public void warnOfSpellings(String column, List<Labels.Level> levels, boolean keptApart) {
    for (Labels.Level level : levels) {
      if (level.otherSpelling() != null) {
        warnOfSpellings(column, level.text(), level.otherSpelling(), keptApart);
        return;
      }
    }
  }
}
