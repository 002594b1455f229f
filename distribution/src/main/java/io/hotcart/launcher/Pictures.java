package io.hotcart.launcher;

import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the pictures that commands make. */
final class Pictures {
  private Pictures() {}

  static void save(byte[] png, Path file) {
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
          "the picture cannot be written (" + e + ")",
          "give another path");
    }
  }
}
