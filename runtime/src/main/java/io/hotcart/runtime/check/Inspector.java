package io.hotcart.runtime.check;

import io.hotcart.api.data.Json;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.text.JsonReader;
import io.hotcart.runtime.text.JsonWriter;
import io.hotcart.runtime.text.TextFiles;
import io.hotcart.runtime.tree.TreeReader;
import java.nio.file.Path;
import java.util.List;

/** Shows a file as it is understood. */
public final class Inspector {
  private Inspector() {}

  /** Returns one line of JSON. */
  public static String inspect(Path file) {
    TreeReader.Result result = TreeReader.read(json(file), List.of());
    if (result.tree() == null) {
      throw new ProblemException(result.problems());
    }
    return JsonWriter.line(result.tree().describe());
  }

  static Json json(Path file) {
    Place place = new Place("", file.toString(), 0);
    return JsonReader.parse(TextFiles.read(file, place), place);
  }
}
