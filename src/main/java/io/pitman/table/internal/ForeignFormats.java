package io.pitman.table.internal;

import io.pitman.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Names the formats that Pitman does not read, and says how to convert each. */
final class ForeignFormats {
  private record Format(String start, String explanation) {}

  private static final int BYTES_NEEDED = 400;
  private static final String IN_R = " Convert it to CSV or Stata, as in R with write.csv(";

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "\u00d0\u00cf\u0011\u00e0",
              "an old or password-protected Excel file. Save it as .xlsx or CSV, without a password."),
          new Format(
              "\\$FL[23]", "an SPSS data file." + IN_R + "haven::read_sav(FILE), \"data.csv\")."),
          new Format(
              ".*SPSS PORT FILE",
              "an SPSS portable file." + IN_R + "haven::read_por(FILE), \"data.csv\")."),
          new Format(
              "\\x00{12}\u00c2\u00ea\u0081`",
              "a SAS data file." + IN_R + "haven::read_sas(FILE), \"data.csv\")."),
          new Format(
              "HEADER RECORD\\*{7}LIB",
              "a SAS transport file." + IN_R + "haven::read_xpt(FILE), \"data.csv\")."),
          new Format(
              "RD[ABX][23]\n",
              "an R data file (.RData)." + IN_R + "get(load(FILE)), \"data.csv\")."),
          new Format(
              "X\n\\x00{3}[\\x02\\x03]|B\n[\\x02\\x03]\\x00{3}|A\n[23]\n\\d{6}\n\\d{6}\n",
              "an R data file (.rds)." + IN_R + "readRDS(FILE), \"data.csv\")."),
          new Format(
              "BZh[1-9]1AY&SY|\u00fd7zXZ\\x00",
              "compressed with bzip2 or xz, as R data files often are. Decompress it. If it is R's, save it from R as CSV, with write.csv."),
          new Format("\\(\u00b5/\u00fd", "compressed with zstd. Decompress it first."),
          new Format(
              "ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file. Save it as Parquet or CSV."),
          new Format(
              "PK\\x03\\x04.*opendocument\\.spreadsheet",
              "an OpenDocument spreadsheet. Save it as .xlsx or CSV."),
          new Format("SQLite format 3\\x00", "an SQLite database. Export the table as CSV."));

  private ForeignFormats() {}

  static void refuse(Path file, String source) throws IOException {
    String head;
    try (InputStream stream = Files.newInputStream(file)) {
      head = new String(stream.readNBytes(BYTES_NEEDED), StandardCharsets.ISO_8859_1);
    }
    for (Format format : FORMATS) {
      if (Pattern.compile(format.start, Pattern.DOTALL).matcher(head).lookingAt()) {
        throw new InputException(source + " is " + format.explanation);
      }
    }
  }
}
