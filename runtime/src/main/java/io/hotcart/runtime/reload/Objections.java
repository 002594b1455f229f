package io.hotcart.runtime.reload;

import io.hotcart.api.mod.Place;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.Problem.Kind;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Mod;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the reasons not to go from one lineup to the next that show before any code runs. */
final class Objections {
  private Objections() {}

  /**
   * Returns the objections; with none, the swap is tried.
   *
   * @param afterRemovals the running lineup with only the change's removals made; a mod may stop
   *     because what it needs was removed, and for no other reason
   */
  static List<Problem> to(
      Lineup running, Lineup afterRemovals, Lineup next, Map<Path, Found> arrivals) {
    if (running.tree() == null) {
      return List.of();
    }
    Set<Problem> objections = new LinkedHashSet<>();
    arrivals.forEach(
        (path, found) -> {
          objections.addAll(next.shelf().broken().getOrDefault(path, List.of()));
          found
              .id()
              .map(next.asides()::get)
              .ifPresent(aside -> objections.addAll(aside.problems()));
        });
    if (!objections.isEmpty()) {
      return List.copyOf(objections);
    }
    for (Mod mod : running.graph().order()) {
      if (afterRemovals.graph().find(mod.id()).isPresent()
          && next.graph().find(mod.id()).isEmpty()) {
        objections.addAll(next.graph().installed(mod.id()).map(next::problemsOf).orElse(List.of()));
        objections.addAll(next.shelf().broken().getOrDefault(mod.source().path(), List.of()));
      }
    }
    if (next.tree() == null
        && next.graph().installed(next.game()).isEmpty()
        && !next.shelf().brokenIds().contains(next.game())) {
      objections.add(
          new Problem(
              Kind.MISSING_DEPENDENCY,
              Place.of(next.game()),
              "the game's own mod has been removed, and runs on from its copy",
              "put it back before the next start"));
    } else {
      objections.addAll(next.whyHalted());
    }
    return List.copyOf(objections);
  }
}
