package io.hotcart.runtime.plugin;

import static java.util.Objects.requireNonNull;

import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.graph.ModGraph;
import io.hotcart.runtime.graph.Wiring;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts and stops ordinary OSGi bundles: those with an activator or with components. */
public final class StartedBundles implements Swappable {
  private final Loader loader;
  private final Guard guard;
  private final Map<String, Owner> started = new LinkedHashMap<>();
  private Map<String, Mod> wanted = Map.of();
  private @Nullable ModGraph graph;

  public StartedBundles(Loader loader, Guard guard) {
    this.loader = loader;
    this.guard = guard;
  }

  /** Returns the mods that are started in a lineup, in load order. */
  public static List<Mod> startedIn(Lineup lineup) {
    List<Mod> unasked =
        lineup.tree() == null
            ? List.of()
            : lineup.members().stream().filter(mod -> mod.manifest().startsUnasked()).toList();
    return lineup.graph().closure(unasked, Wiring::linked).stream()
        .filter(mod -> mod.manifest().isStartable())
        .toList();
  }

  @Override
  public Step withdraw(Lineup next, Handover handover) {
    Map<String, Mod> before = wanted;
    ModGraph graphBefore = graph;
    Map<String, Mod> after = new LinkedHashMap<>();
    startedIn(next).forEach(mod -> after.put(next.graph().link(mod), mod));
    before.forEach(
        (link, mod) -> {
          if (!after.containsKey(link)) {
            handover.concerned().add(mod.id());
          }
        });
    return new Step() {
      @Override
      public void replace() {
        aimAt(after, next.graph());
        startWanted();
      }

      @Override
      public void undo() {
        aimAt(before, graphBefore);
      }

      @Override
      public void reactivate() {
        startWanted();
      }
    };
  }

  /** Stops them all. */
  public void close() {
    aimAt(Map.of(), null);
  }

  private void aimAt(Map<String, Mod> mods, @Nullable ModGraph newGraph) {
    wanted = mods;
    graph = newGraph;
    List<String> links = new ArrayList<>(started.keySet());
    Collections.reverse(links);
    for (String link : links) {
      if (!mods.containsKey(link)) {
        Owner owner = requireNonNull(started.remove(link));
        guard.farewell(owner, loader::stop, link);
        owner.end();
      }
    }
  }

  private void startWanted() {
    wanted.forEach(
        (link, mod) -> {
          if (started.containsKey(link)) {
            return;
          }
          try {
            Owner owner =
                guard.newOwner(mod, "starting the bundle", loader.load(requireNonNull(graph), mod));
            started.put(link, owner);
            guard.call(owner, loader::start, link);
          } catch (ProblemException e) {
            guard.fail(mod.id(), e.problems());
          }
        });
  }
}
