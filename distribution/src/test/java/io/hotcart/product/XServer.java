package io.hotcart.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** An X server with a window manager, and a user at it. */
final class XServer implements AutoCloseable {
  private final Deque<Process> processes = new ArrayDeque<>();
  private final String name;

  /** Starts one, or skips the test where the programs are missing. */
  XServer() throws IOException {
    for (String program : List.of("Xvfb", "openbox", "xdotool", "wmctrl")) {
      boolean installed =
          Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
      if (!installed) {
        System.err.println("Skipped a test in a real window: " + program + " is not installed.");
      }
      assumeTrue(installed, program + " is not installed");
    }
    processes.push(
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1000x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start());
    name = ":" + processes.getFirst().inputReader().readLine();
    processes.push(on("openbox").redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
    await().atMost(Command.PATIENCE).until(() -> run("wmctrl", "-m").contains("Openbox"));
  }

  Command start(Path folder, String... arguments) {
    return new Command(folder, Map.of("DISPLAY", name), arguments);
  }

  /** Waits until a window of that title has the focus, and returns its id. */
  String awaitWindow(String title) {
    await()
        .atMost(Command.PATIENCE)
        .until(() -> run("xdotool", "getactivewindow", "getwindowname").equals(title));
    return run("xdotool", "getactivewindow");
  }

  /** Runs a program on this display, and returns what it prints. */
  String run(String... command) {
    return Disk.io(
        () -> {
          Process process = on(command).start();
          String output = new String(process.getInputStream().readAllBytes(), UTF_8);
          process.waitFor();
          return output.strip();
        });
  }

  private ProcessBuilder on(String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("DISPLAY", name);
    return builder;
  }

  @Override
  public void close() {
    for (Process process : processes) {
      process.destroy();
      process.onExit().join();
    }
  }
}
