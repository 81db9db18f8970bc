package io.pitman.bench;

import com.sun.management.ThreadMXBean;
import io.pitman.Data;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.ColumnUse;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Ten times the rows and ten times the draws, in time and in bytes allocated, on one thread. */
final class Scaling {
  private Scaling() {}

  private static double[] cost(String test, Table table) throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double seconds = Benchmarks.seconds(2, () -> Data.test(test, table));
    long before = threads.getCurrentThreadAllocatedBytes();
    seconds = Math.min(seconds, Benchmarks.seconds(1, () -> Data.test(test, table)));
    return new double[] {seconds, (double) (threads.getCurrentThreadAllocatedBytes() - before)};
  }

  private static void compare(String what, double[] small, double[] large) {
    Benchmarks.print(
        what,
        large[0] / small[0],
        "times the time, " + Text.number(large[1] / small[1], 2) + " times the memory");
  }

  static void run() throws Exception {
    Table small = Data.mixed(1, 10_000, false);
    Table large = Data.mixed(1, 100_000, false);
    for (String test :
        List.of(
            "rd y=y x=x bandwidth=0.5",
            "compare y=y group=g",
            "density x=x method=permutation bandwidth=0.5",
            "balance x=x covariates=z",
            "heterogeneity y=y group=g",
            "symmetry y=y x=x")) {
      double[] moreDraws = cost(test + " draws=2000", small);
      double[] base = cost(test + " draws=200", small);
      compare(test + ": 10^4 to 10^5 rows", base, cost(test + " draws=200", large));
      compare(test + ": 200 to 2,000 draws", base, moreDraws);
    }
    Table million =
        Table.builder().numbers("x", new Random(1).doubles(1_000_000, -1, 1).toArray()).build();
    Table tenMillion =
        Table.builder().numbers("x", new Random(1).doubles(10_000_000, -1, 1).toArray()).build();
    double[] sign = cost("density x=x", tenMillion);
    compare("sign test: 10^6 to 10^7 rows", cost("density x=x", million), sign);
    Path shorter = written(million);
    Path longer = written(tenMillion);
    // Short loads are timed ten in a row, or their best would catch faster spells.
    double[] loads =
        Benchmarks.secondsInTurn(
            6, () -> IntStream.range(0, 10).map(run -> load(shorter)).sum(), () -> load(longer));
    Benchmarks.print(
        "CSV: 10^6 to 10^7 rows",
        loads[1] / (loads[0] / 10),
        "times the time, at most 12 (" + Text.number(loads[1], 2) + " s)");
  }

  private static int load(Path file) {
    return TableFile.at(file).read(List.of(ColumnUse.number("x"))).rows();
  }

  private static Path written(Table table) throws Exception {
    Path file = Benchmarks.scratch(table.rows() + ".csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,x,note\n");
      double[] x = table.numbers("x");
      for (int row = 0; row < x.length; row++) {
        out.write(row % 1_000_000 + "," + (float) x[row] + ",unused\n");
      }
    }
    // Or the write-back would be timed too.
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(true);
    }
    return file;
  }
}
