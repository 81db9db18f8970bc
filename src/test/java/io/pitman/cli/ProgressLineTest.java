package io.pitman.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private double now;

  /** What is written in the first seconds of a job that does one part each second. */
  private String written(boolean terminal, int parts, int seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    now = 0;
    ProgressLine line = new ProgressLine(new PrintStream(err, true, UTF_8), terminal, () -> now);
    for (int done = 1; done <= seconds; done++) {
      now = done;
      line.report(done, parts);
    }
    return err.toString(UTF_8);
  }

  @Test
  void aLogHearsOfALongRunOnceAndAtTheStart() {
    String notice = "This is a long run: about 18 min left in this step.";
    assertThat(written(false, 1080, 6).lines()).containsExactly(notice);
    assertThat(written(false, 1080, 1080).lines()).containsExactly(notice);
  }

  /** What a log hears of a series whose parts each have these jobs of four seconds. */
  private String writtenOfSeries(int parts, int jobs) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    now = 0;
    ProgressLine line = new ProgressLine(new PrintStream(err, true, UTF_8), false, () -> now);
    for (int part = 0; part < parts; part++) {
      line.nthPart(
          part,
          parts,
          () -> {
            for (int second = 0; second < 4 * jobs; second++) {
              now++;
              line.report(second % 4 + 1, 4);
            }
            return now;
          });
    }
    return err.toString(UTF_8);
  }

  @Test
  void aSeriesOfShortJobsIsJudgedWhole() {
    assertThat(writtenOfSeries(270, 1).lines())
        .containsExactly("This is a long run: about 18 min left in this step.");
    assertThat(writtenOfSeries(5, 4)).isEmpty();
  }

  @Test
  void aLogHearsNothingOfAShortRun() {
    assertThat(written(false, 100, 100)).isEmpty();
  }

  @Test
  void aTerminalHasItsLineInstead() {
    assertThat(written(true, 1080, 6)).contains("about 18 min left").doesNotContain("\n");
  }
}
