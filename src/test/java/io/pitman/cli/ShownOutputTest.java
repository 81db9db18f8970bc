package io.pitman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pitman.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Wherever the manual shows a command and then its output, that is the output. */
class ShownOutputTest {
  private static final Pattern SHOWN =
      Pattern.compile(
          "```sh\nsubmit/pitman (\\w+) (\\S+) ([^\n]*)\n```\n\n```(?:text|latex)\n([^`]*)```");

  static Stream<Arguments> examples() throws IOException {
    StringBuilder manual = new StringBuilder(Files.readString(Path.of("README.md")));
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      for (Path page : pages.filter(Files::isRegularFile).sorted().toList()) {
        manual.append(Files.readString(page));
      }
    }
    return SHOWN
        .matcher(manual)
        .results()
        .map(
            found ->
                Arguments.of(
                    found.group(1),
                    found.group(2),
                    found.group(3).replace("'", ""),
                    found.group(4)));
  }

  @ParameterizedTest(name = "{0} {2}")
  @MethodSource("examples")
  void theOutputIsAsShown(String command, String file, String options, String shown) {
    assertThat(Cli.run(command, file, options).out()).isEqualTo(shown);
  }
}
