package io.hotcart.runtime.swap;

import static java.util.stream.Collectors.toSet;

import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.graph.ModGraph;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.LeakWatch;
import io.hotcart.runtime.plugin.Loader;
import io.hotcart.runtime.plugin.PluginClasses;
import io.hotcart.runtime.plugin.StartedBundles;
import io.hotcart.runtime.reload.Reloader;
import io.hotcart.runtime.system.SystemRecipes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Loads code ahead of a swap and lets go of it afterwards, both away from the game thread. */
public final class Codebase implements Reloader.Preloader {
  private final Loader loader;
  private final PluginClasses classes;
  private final LeakWatch leaks;

  public Codebase(Loader loader, PluginClasses classes, LeakWatch leaks) {
    this.loader = loader;
    this.classes = classes;
    this.leaks = leaks;
  }

  @Override
  public void preload(Lineup running, Lineup next) {
    SystemRecipes.of(next.tree(), next.catalog())
        .values()
        .forEach(recipe -> SystemRecipes.classOf(recipe, next.graph(), classes));
    Set<Mod> wanted = new LinkedHashSet<>(StartedBundles.startedIn(next));
    running.graph().order().stream()
        .filter(mod -> isLoaded(running, mod))
        .forEach(mod -> next.graph().find(mod.id()).ifPresent(wanted::add));
    for (Mod mod : wanted) {
      try {
        if (mod.code() != null) {
          loader.load(next.graph(), mod);
        }
      } catch (ProblemException e) {
        // The swap meets it again, and knows whom to blame.
      }
    }
  }

  public boolean isLoaded(Lineup lineup, Mod mod) {
    return mod.code() != null && loader.isLoaded(lineup.graph().link(mod));
  }

  /** Uninstalls what the lineup has no use for, and watches that it leaves memory. */
  public void releaseAllBut(Supplier<Lineup> lineup) {
    List<Loader.Released> released =
        loader.retainOnly(
            () -> {
              ModGraph graph = lineup.get().graph();
              return graph.order().stream().map(graph::link).collect(toSet());
            });
    classes.sweep();
    released.forEach(
        old -> leaks.expectGone(old.mod(), old.label(), old.loader(), System.nanoTime()));
  }
}
