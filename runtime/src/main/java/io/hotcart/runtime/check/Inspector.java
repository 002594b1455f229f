package io.hotcart.runtime.check;

import io.hotcart.api.data.Json;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.game.Workbench;
import io.hotcart.runtime.text.JsonReader;
import io.hotcart.runtime.text.TextFiles;
import java.nio.file.Path;
import java.util.Optional;

/** Tells trees from the files that mods know. */
final class Inspector {
  private Inspector() {}

  /** Returns the plugin for a file, or empty if it is to be read as a tree. */
  static Optional<String> formatOf(Path file, Workbench bench) {
    return bench
        .formatOf(file.toString())
        .or(() -> isTiledMap(file) ? bench.formatOf(".tmj") : Optional.empty());
  }

  static Json json(Path file) {
    Place place = new Place("", file.toString(), 0);
    return JsonReader.parse(TextFiles.read(file, place), place);
  }

  /** Tiled used to give its JSON the same ending as a tree has. */
  private static boolean isTiledMap(Path file) {
    try {
      return json(file).find("layers").isPresent();
    } catch (ProblemException reportedWhenReadAsATree) {
      return false;
    }
  }
}
