package io.pitman.table.internal;

/**
 * Where cells come from, for messages.
 *
 * @param unit "line" or "row"
 */
record Origin(String source, String unit) {
  String at(long line) {
    return source + ", " + unit + " " + line;
  }
}
