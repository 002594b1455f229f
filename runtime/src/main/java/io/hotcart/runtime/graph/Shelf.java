package io.hotcart.runtime.graph;

import static java.util.stream.Collectors.toSet;

import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.mod.Host;
import io.hotcart.runtime.mod.Mod;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All mods that were found, before it is decided which of them run.
 *
 * @param mods those that were built, the shipped ones first
 * @param shipped the folder of the mods that come with Hotcart; a user's own copy beats them
 * @param broken the problems of those that could not be read or built
 */
public record Shelf(List<Mod> mods, Path shipped, Map<Path, List<Problem>> broken, Host host) {
  /** Returns the ids of the broken ones. */
  public Set<String> brokenIds() {
    return broken.values().stream().map(problems -> problems.get(0).place().mod()).collect(toSet());
  }

  boolean isShipped(Mod mod) {
    return shipped.equals(mod.source().path().getParent());
  }

  /** Returns the mods by id, and within an id the one that should run first. */
  List<Mod> bestFirst() {
    return mods.stream()
        .sorted(
            Comparator.comparing(Mod::id)
                .thenComparing(this::isShipped)
                .thenComparing(Mod::version, Comparator.reverseOrder())
                .thenComparing(mod -> mod.source().path(), Comparator.reverseOrder()))
        .toList();
  }
}
