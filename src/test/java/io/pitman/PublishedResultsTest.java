package io.pitman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures from the papers and from other software. */
class PublishedResultsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # Bertanha and Chung, Table 2, and rdrobust 4.0.0
      rd | lee2008.csv | --y voteshare --x margin --bandwidth 13.44 --draws 99 | statistic | 3.730802228 | 1e-8
      rd | lee2008.csv | --y voteshare --x margin --draws 99 | bandwidth | 13.4377 | 0.003
      rd | headstart.csv | --y mortHS --x povrate --bandwidth ik --draws 99 | bandwidth | 17.0846 | 0.01
      rd | headstart.csv | --y mortHS --x povrate --bandwidth 6.951 --draws 99 | p_asymptotic | 0.0066 | 1e-4
      rd | retirement.csv | --y cn --x elig_year --draws 99 | bandwidth | 9.1206 | 0.003
      rd | senate.dta | --y vote --x margin --kink --bandwidth 20 --draws 99 | std_error | 0.5301213182 | 5e-5
      # quantreg, rq.wfit
      rd | senate.csv | --y vote --x margin --quantile 0.25 --bandwidth 20 --degree 1 --draws 99 | estimate | 6.114195881 | 6e-5
      # Bugni and Canay, section 6
      density | lee2008-running.csv | --x difdemshare | q | 138 | 0
      density | lee2008-running.csv | --x difdemshare | count_above | 73 | 0
      # rdd::DCdensity and rddensity
      density | lee2008.csv | --x margin --method mccrary | p_value | 0.19827713069 | 2e-5
      density | senate.csv | --x margin --method cjm | statistic | -0.8752730141 | 0.002
      # RATest 0.1.10, RDperm
      balance | lee2008-covariates.csv | --x difdemshare --covariates demshareprev --q 80 --draws 99 | statistic | 0.01135449219 | 1e-8
      # Chung and Olivares, Table 3
      heterogeneity | gift-fundraising.csv | --y dollars_p1 --group gift --method khmaladze --draws 99 | estimate | 13.8 | 1e-9
      """)
  void agrees(
      String command, String file, String options, String key, double expected, double tolerance) {
    JsonNode result = Cli.json(command, Data.shared(file), options);
    assertThat(result.get(key).asDouble()).isCloseTo(expected, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # rdrobust 2.1.1 for Python: rdbwselect, and the conventional fit
          rd | --y earnings --draws 9 | bandwidth | 9.941112575 | 1e-6
          rd | --y earnings --kernel uniform --draws 9 | bandwidth | 8.399735135 | 1e-6
          rd | --y earnings --bandwidth 10 --draws 9 | estimate | 3.629109399 | 1e-8
          rd | --y earnings --bandwidth 10 --draws 9 | std_error | 0.8111039258 | 1e-8
          # RDHonest 1.0.1, IKBW, whose kernel constant has more digits than the paper's 3.4375
          rd | --y earnings --bandwidth ik --draws 9 | bandwidth | 20.12873505 | 5e-4
          # rdd 0.57, DCdensity
          density | --method mccrary | estimate | 0.103853612 | 1e-8
          density | --method mccrary | std_error | 0.1213016446 | 1e-8
          density | --method mccrary | bandwidth | 15.84725271 | 1e-6
          # rddensity 3.0 for Python
          density | --method cjm | statistic | 0.9511200161 | 1e-5
          density | --method cjm | bandwidth_below | 11.68492774 | 1e-4
          density | --method cjm | bandwidth_above | 12.63897082 | 1e-4
          """)
  void agreesOnTheExample(
      String command, String options, String key, double expected, double tolerance) {
    JsonNode result =
        Cli.json(command, "examples/scholarship.csv", "--x score --cutoff 60 " + options);
    assertThat(result.get(key).asDouble()).isCloseTo(expected, within(tolerance));
  }
}
