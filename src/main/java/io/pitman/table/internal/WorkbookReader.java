package io.pitman.table.internal;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook. */
final class WorkbookReader {
  private static final Pattern STORED_NUMBER =
      Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?");

  private WorkbookReader() {}

  static Table read(Path file, String source, List<ColumnUse> uses, ReadOptions options)
      throws IOException {
    checkArchive(file, source);
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true))) {
      List<String> notes = new ArrayList<>();
      Sheet sheet = choose(workbook.getSheets().toList(), source, uses, options.sheet(), notes);
      try (Stream<Row> rows = sheet.openStream()) {
        return GridReader.read(
            rows.map(WorkbookReader::toGrid).iterator(),
            uses,
            new Origin(source + ", sheet " + Text.quote(sheet.getName()), "row"),
            options,
            true,
            notes);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports malformed XML through many unchecked types.
      throw new InputException(
          source + " is not a readable Excel workbook. Save it again as .xlsx or CSV.", e);
    }
  }

  /**
   * Decompresses every part once, within the limit, and checks its CRC, which the library does not.
   */
  private static void checkArchive(Path file, String source) throws IOException {
    long allowed = Limits.decompressedBytes(Files.size(file));
    try (ZipFile archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        try (CheckedInputStream part =
            new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
          allowed -= FileReader.copy(part, OutputStream.nullOutputStream(), allowed, source);
          if (part.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
          }
        }
      }
    }
  }

  private static Sheet choose(
      List<Sheet> sheets,
      String source,
      List<ColumnUse> uses,
      @Nullable String wanted,
      List<String> notes)
      throws IOException {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (wanted != null) {
      int named =
          names.stream()
              .map(ColumnNames::normalize)
              .toList()
              .indexOf(ColumnNames.normalize(wanted));
      int index =
          named >= 0 ? named : wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) - 1 : -1;
      if (index < 0 || index >= sheets.size()) {
        throw new InputException(
            source
                + " has no sheet "
                + Text.quote(wanted)
                + ". Give --sheet one of "
                + Text.quoteAll(names)
                + ".");
      }
      return sheets.get(index);
    }
    List<Sheet> fitting = new ArrayList<>();
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.limit(GridReader.HEADER_SEARCH_ROWS)
            .anyMatch(row -> toGrid(row).names(uses) == uses.size())) {
          fitting.add(sheet);
        }
      }
    }
    fitting.sort(Comparator.comparing(Sheet::getVisibility));
    if (fitting.size() > 1) {
      notes.add(
          "Several sheets of "
              + source
              + " have these columns, and "
              + Text.quote(fitting.get(0).getName())
              + " was read. Choose another with --sheet.");
    }
    return fitting.isEmpty() ? sheets.get(0) : fitting.get(0);
  }

  private static GridRow toGrid(Row row) {
    List<String> cells = new ArrayList<>();
    BitSet numeric = new BitSet();
    for (int column = 0; column < row.getCellCount(); column++) {
      Cell cell = row.getCell(column);
      String raw = cell == null || cell.getRawValue() == null ? "" : cell.getRawValue();
      if (cell == null) {
        cells.add("");
      } else if (cell.getType() == CellType.ERROR) {
        cells.add("#N/A");
      } else if (cell.getValue() instanceof Boolean truth) {
        cells.add(truth.toString());
      } else if (cell.getValue() instanceof BigDecimal && STORED_NUMBER.matcher(raw).matches()) {
        numeric.set(column);
        cells.add(
            raw.contains("E") || raw.contains("e") ? Text.exact(Double.parseDouble(raw)) : raw);
      } else if (cell.getValue() == null && cell.getType() == CellType.FORMULA) {
        // Never calculated, so it must not pass for a missing value.
        cells.add("=" + cell.getFormula());
      } else {
        cells.add(cell.getText());
      }
    }
    return new GridRow(row.getRowNum(), cells, numeric);
  }
}
