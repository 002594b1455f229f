package io.hotcart.launcher;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.host.RunOptions;
import io.hotcart.api.host.Session;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of a run, and the running. */
final class Playing {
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

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the game's random numbers")
  @Nullable Long seed;

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec spec;

  int play(String game, @Nullable Path document) {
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
              .start(
                  container.setup(),
                  new RunOptions(
                      game,
                      headless,
                      fast,
                      input,
                      seed != null ? seed : System.nanoTime(),
                      document))) {
        interruption.stops(session);
        session.run(ticks);
        if (screenshot != null) {
          Pictures.save(session.screenshot(), screenshot);
        }
        return session.isHalted() ? Main.PROBLEM : Main.SUCCESS;
      }
    }
  }
}
