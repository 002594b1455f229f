package io.hotcart.launcher;

import io.hotcart.api.mod.ProblemException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code hotcart} command. */
@Command(
    name = "hotcart",
    description = "Runs 2D games whose every part can be swapped while they play.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      RunCommand.class,
      ExploreCommand.class,
      CheckCommand.class,
      RenderCommand.class,
      ModsCommand.class,
      InspectCommand.class,
      ClasspathCommand.class
    })
public final class Main {
  static final int SUCCESS = 0;
  static final int PROBLEM = 1;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help")
  boolean help;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace if Hotcart itself fails")
  boolean verbose;

  private Main() {}

  public static void main(String[] arguments) {
    Main main = new Main();
    // Exiting also ends the threads that mods have left running.
    System.exit(
        new CommandLine(main)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler((e, line, parsed) -> main.report(e))
            .execute(arguments));
  }

  private int report(Exception e) {
    if (e instanceof ProblemException known) {
      known.problems().forEach(problem -> System.err.println(Terminal.format(problem)));
    } else {
      System.err.println(
          "error: Hotcart itself failed with "
              + Terminal.printable(e.toString())
              + ": run it again with --verbose, and report what that prints");
    }
    if (verbose) {
      e.printStackTrace(System.err);
    }
    return PROBLEM;
  }
}
