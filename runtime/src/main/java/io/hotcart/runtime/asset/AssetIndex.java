package io.hotcart.runtime.asset;

import io.hotcart.api.data.Names;
import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.files.Layout;
import io.hotcart.runtime.mod.Descriptor;
import io.hotcart.runtime.mod.Mod;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Which mod has each asset in one lineup. */
final class AssetIndex {
  private final List<Mod> lastFirst;

  /** An asset's file. */
  record Origin(Mod mod, String name) {
    Place place() {
      return mod.source().place(name, 0);
    }

    byte[] read() throws IOException {
      return mod.source().files().read(name);
    }
  }

  AssetIndex(List<Mod> members) {
    lastFirst =
        new ArrayList<>(
            members.stream()
                .filter(mod -> !mod.source().files().under(Layout.ASSETS).isEmpty())
                .toList());
    Collections.reverse(lastFirst);
  }

  /**
   * Returns a path in its one spelling: forward slashes, no dots, and accents joined to letters.
   */
  static String normalize(String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : Descriptor.composed(path).split("[/\\\\]", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  Optional<Origin> find(String path) {
    List<String> spellings =
        List.of(
            Layout.ASSETS + path, Layout.ASSETS + Normalizer.normalize(path, Normalizer.Form.NFD));
    return lastFirst.stream()
        .flatMap(
            mod ->
                spellings.stream()
                    .filter(mod.source().files().entries()::containsKey)
                    .map(name -> new Origin(mod, name)))
        .findFirst();
  }

  /** Returns something that differs when the asset does. */
  String fingerprint(String path) {
    return find(path)
        .map(origin -> origin.mod.id() + origin.mod.source().files().entries().get(origin.name))
        .orElse("");
  }

  List<String> list(String prefix) {
    return lastFirst.stream()
        .flatMap(mod -> mod.source().files().under(Layout.ASSETS + prefix).keySet().stream())
        .map(name -> Descriptor.composed(name.substring(Layout.ASSETS.length())))
        .distinct()
        .sorted()
        .toList();
  }

  Problem missing(String path, Place asker) {
    String advice =
        Names.nearest(path, list(""))
            .map(near -> "did you mean " + Names.quote(near) + "?")
            .orElse("add it under assets/");
    return new Problem(
        Problem.Kind.MISSING_ASSET, asker, "no mod has the asset " + Names.quote(path), advice);
  }
}
