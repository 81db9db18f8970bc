package io.pitman.cli;

import io.pitman.InputException;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Catalog;
import io.pitman.internal.Text;
import io.pitman.internal.Version;
import io.pitman.table.internal.column.ColumnNames;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Builds each command's parser and help from its list of options. */
final class Arguments {
  private Arguments() {}

  private static List<Command> commands() {
    return CommonOptions.join(
        Catalog.PROCEDURES.stream().map(TestCommand::new).toList(),
        List.of(new PowerCommand(), new StudyCommand()));
  }

  /** Empty if the arguments asked only for help or the version, which has then been printed. */
  static Optional<Invocation> parse(String[] arguments, PrintStream out, PrintStream err) {
    CommandLine parser = parser(arguments);
    try {
      ParseResult result = parser.parseArgs(arguments);
      ParseResult chosen = result.hasSubcommand() ? result.subcommand() : result;
      if (result.isVersionHelpRequested()) {
        out.println("Pitman " + Version.CURRENT);
        return Optional.empty();
      }
      if (result.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
        chosen.commandSpec().commandLine().usage(out, CommandLine.Help.Ansi.OFF);
        return Optional.empty();
      }
      if (!result.hasSubcommand()) {
        parser.usage(err, CommandLine.Help.Ansi.OFF);
        throw new InputException("Name a command.");
      }
      Command command =
          commands().stream()
              .filter(known -> known.name().equals(chosen.commandSpec().name()))
              .findFirst()
              .orElseThrow();
      return Optional.of(
          new Invocation(
              command,
              chosen.matchedPositionalValue(0, ""),
              settings(chosen, command.options()),
              settings(chosen, command.runOptions()),
              List.of(arguments),
              out,
              err));
    } catch (CommandLine.ParameterException e) {
      throw new InputException(explain(e), e);
    }
  }

  private static String explain(CommandLine.ParameterException e) {
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    String help = " See " + spec.qualifiedName() + " --help.";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      if (word.startsWith("--")) {
        return "The option "
            + Text.printable(word)
            + " does not apply to "
            + spec.name()
            + "."
            + ColumnNames.suggestion(word, spec.optionsMap().keySet())
            + help;
      }
      if (spec.parent() == null) {
        return "There is no command "
            + Text.quote(word)
            + ". The commands are "
            + String.join(", ", spec.subcommands().keySet())
            + ".";
      }
    }
    return e.getMessage() + "." + help;
  }

  private static Settings settings(ParseResult result, List<Option<?>> options) {
    Settings settings = Settings.NONE;
    for (Option<?> option : options) {
      OptionSpec matched = result.matchedOption(option.toString());
      if (matched != null) {
        settings = settings.withText(option, String.valueOf(matched.<Object>getValue()));
      }
    }
    return settings;
  }

  private static CommandLine parser(String[] arguments) {
    CommandSpec root = withHelp("pitman");
    root.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    root.usageMessage()
        .description("Permutation tests that stay valid where the textbook ones fail.%n")
        .footer(
            "%nExample:",
            "  pitman rd examples/scholarship.csv --y earnings --x score --cutoff 60",
            "%nEach command's --help has its options and more examples.");
    for (Command command : commands()) {
      CommandSpec spec = withHelp(command.name());
      spec.usageMessage()
          .description(command.summary() + "%n")
          .footerHeading("%nExamples:%n")
          .customSynopsis("pitman " + command.name() + " FILE [options]")
          .footer(
              command.examples().stream()
                  .map(example -> "  pitman " + command.name() + " " + example)
                  .toArray(String[]::new));
      // Building every command's options would slow the start.
      if (List.of(arguments).contains(command.name())) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .paramLabel("FILE")
                .index("0")
                .required(true)
                .type(String.class)
                .description("The file to read.")
                .build());
        CommonOptions.join(command.options(), command.runOptions())
            .forEach(option -> spec.addOption(specOf(option)));
      }
      root.addSubcommand(command.name(), spec);
    }
    return new CommandLine(root).setExpandAtFiles(false);
  }

  private static CommandSpec withHelp(String name) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false).width(120).longOptionsMaxWidth(28);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  /** An option's meaning and its default. */
  static String help(Option<?> option) {
    Object fallback = option.fallback();
    String shown =
        option.isFlag() || fallback == null || Option.format(fallback).isEmpty()
            ? ""
            : " Default: " + Option.format(fallback) + ".";
    return option.help() + shown;
  }

  private static OptionSpec specOf(Option<?> option) {
    OptionSpec.Builder spec =
        OptionSpec.builder(option.toString()).description(help(option).replace("%", "%%"));
    return (option.isFlag()
            ? spec.type(boolean.class).arity("0")
            : spec.type(String.class).paramLabel(option.label()))
        .build();
  }
}
