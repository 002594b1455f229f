package io.hotcart.launcher;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.host.RunOptions;
import io.hotcart.api.host.Session;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Run a game, and swap its mods as they change.",
    sortOptions = false)
final class RunCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "GAME",
      description = "The id of the game's mod. Default: ${DEFAULT-VALUE}")
  String game = "bounce";

  @Mixin Folders folders = new Folders();

  @Option(names = "--headless", description = "Run with no display")
  boolean headless;

  @Option(names = "--fast", description = "Do not wait for real time")
  boolean fast;

  @Option(names = "--ticks", paramLabel = "N", description = "Exit after N ticks")
  long ticks = Long.MAX_VALUE;

  @Option(names = "--screenshot", paramLabel = "F.png", description = "Save the last frame")
  @Nullable Path screenshot;

  @Option(names = "--input", paramLabel = "F", description = "Play a script of input")
  @Nullable Path input;

  @Spec @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    if (ticks < 0) {
      throw new ParameterException(
          requireNonNull(spec).commandLine(), "--ticks must be 0 or more, but is " + ticks);
    }
    try (Interruption interruption = new Interruption();
        Terminal terminal = new Terminal();
        Container container = folders.start(terminal)) {
      terminal.alsoWriteTo(folders.data.resolve("logs"));
      try (Session session =
          container
              .engine()
              .start(container.setup(), new RunOptions(game, headless, fast, input))) {
        interruption.stops(session);
        session.run(ticks);
        if (screenshot != null) {
          save(session.screenshot(), screenshot);
        }
        return session.isHalted() ? Main.PROBLEM : Main.SUCCESS;
      }
    }
  }

  private static void save(byte[] png, Path file) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, png);
    } catch (IOException e) {
      throw new ProblemException(
          Problem.Kind.UNREADABLE_FILE,
          new Place("", file.toString(), 0),
          "the screenshot cannot be written (" + e + ")",
          "give another path");
    }
  }
}
