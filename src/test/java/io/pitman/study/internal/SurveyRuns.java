package io.pitman.study.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.pitman.InputException;
import io.pitman.analysis.internal.Findings;
import io.pitman.analysis.internal.batch.Multiplicity;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.study.internal.file.Definition;
import io.pitman.study.internal.file.Method;
import io.pitman.study.internal.file.StudyPlan;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Gives bench/survey.py the samples of some study files, and Pitman's results on them. It first
 * lists their cells, as a line of JSON. Then it answers each line of input, which is {@code
 * samples} or {@code results}, a cell's place in that list, and a number of replications.
 */
public final class SurveyRuns {
  /**
   * A set can cost 50 tests and leaves the decision as it is, so only the first samples get one.
   */
  private static final int CONFIDENCE_SETS = 3;

  private record Run(Simulator simulator, Definition.Setting setting, Method method) {
    List<String> columns() {
      return method.analysis().columns().stream().map(ColumnUse::name).distinct().toList();
    }

    Map<String, Object> description() {
      return Map.of(
          "name",
          method.name(),
          "test",
          method.analysis().procedure().name(),
          "cell",
          setting.cell().parameters(),
          "options",
          method.analysis().settings().asText(),
          "columns",
          columns());
    }

    /** The number of rows, and then each column, all as big-endian doubles. */
    void writeSample(long replication, DataOutputStream out) throws IOException {
      Table sample = simulator.sample(setting, replication);
      out.writeDouble(sample.rows());
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * sample.rows());
      for (String name : columns()) {
        bytes.asDoubleBuffer().put(sample.numbers(name));
        out.write(bytes.array());
      }
    }

    Method withoutConfidenceSet() {
      return new Method(
          method.name(),
          method.analysis().with(CommonOptions.CONFIDENCE_SET, false),
          method.randomized(),
          method.cdfAt());
    }

    Map<String, Object> result(long replication) {
      double level = simulator.levels()[0];
      try {
        Findings findings =
            simulator.test(
                replication <= CONFIDENCE_SETS ? method : withoutConfidenceSet(),
                simulator.sample(setting, replication),
                setting,
                replication,
                level);
        return Map.of(
            "reject", Multiplicity.rejects(findings.number(Keys.P_VALUE), level),
            "warnings", findings.warnings(),
            "notes", findings.notes());
      } catch (InputException e) {
        return Map.of("error", String.valueOf(e.getMessage()));
      }
    }
  }

  private SurveyRuns() {}

  public static void main(String[] files) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (String file : files) {
      Definition study = StudyPlan.read(file, Map::of).definition();
      for (Definition.Setting setting : study.chosen()) {
        setting.methods().forEach(method -> runs.add(new Run(study.simulator(), setting, method)));
      }
    }
    ObjectMapper json = new ObjectMapper();
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
    out.write(json.writeValueAsBytes(runs.stream().map(Run::description).toList()));
    out.write('\n');
    out.flush();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      Run run = runs.get(Integer.parseInt(words[1]));
      long replications = Long.parseLong(words[2]);
      if (words[0].equals("samples")) {
        for (long replication = 1; replication <= replications; replication++) {
          run.writeSample(replication, out);
        }
      } else {
        out.write(
            json.writeValueAsBytes(
                LongStream.rangeClosed(1, replications).parallel().mapToObj(run::result).toList()));
        out.write('\n');
      }
      out.flush();
    }
  }
}
