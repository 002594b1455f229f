package io.hotcart.runtime.check;

import io.hotcart.api.host.Setup;
import io.hotcart.api.host.Tools;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.asset.DiskFiles;
import io.hotcart.runtime.files.FolderWatch;
import io.hotcart.runtime.game.Workbench;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.plugin.Loader;
import io.hotcart.runtime.reload.Stockroom;
import io.hotcart.runtime.text.JsonWriter;
import io.hotcart.runtime.tree.TreeReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code inspect} and {@code render} do. The mods are read only for a file that may need one.
 */
public final class FileTools implements Tools {
  private final Setup setup;
  private final Loader loader;
  private final Stockroom stockroom;
  private @Nullable Workbench bench;

  /** Takes a loader, which it closes. */
  public FileTools(Setup setup, Loader loader) {
    this.setup = setup;
    this.loader = loader;
    this.stockroom = new Stockroom(setup, loader.host());
  }

  @Override
  public String inspect(Path file) {
    Optional<String> format = Inspector.formatOf(file, bench());
    if (format.isPresent()) {
      return JsonWriter.line(bench().inspect(format.get(), existing(file)));
    }
    TreeReader.Result result = TreeReader.read(Inspector.json(file), List.of());
    if (result.tree() == null) {
      throw new ProblemException(result.problems());
    }
    return JsonWriter.line(result.tree().describe());
  }

  @Override
  public byte[] render(Path file) {
    Place place = new Place("", file.toString(), 0);
    String path = existing(file);
    String format =
        Inspector.formatOf(file, bench())
            .orElseThrow(
                () ->
                    new ProblemException(
                        Problem.Kind.WRONG_VALUE,
                        place,
                        "this is not a map",
                        "give a .tmx or .tmj file"));
    return bench().render(format, path, place);
  }

  @Override
  public void close() {
    try (stockroom;
        loader) {
      if (bench != null) {
        bench.close();
      }
    }
  }

  private static String existing(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new ProblemException(
          Problem.Kind.UNREADABLE_FILE,
          new Place("", file.toString(), 0),
          "there is no such file",
          "check the path");
    }
    return DiskFiles.pathOf(file);
  }

  private Workbench bench() {
    if (bench == null) {
      bench =
          new Workbench(
              setup,
              loader,
              Lineup.of(
                  stockroom.shelve(stockroom.index(FolderWatch.candidates(setup.mods()))),
                  "",
                  Map.of(),
                  null));
    }
    return bench;
  }
}
