package io.hotcart.runtime.extension;

import io.hotcart.api.Extensions;
import io.hotcart.runtime.graph.Catalog;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.mod.Host;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Handover;
import io.hotcart.runtime.plugin.Instance;
import io.hotcart.runtime.plugin.Instances;
import io.hotcart.runtime.plugin.Swappable;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Builds the extensions of an interface when someone first asks, and swaps them from then on. */
public final class ExtensionPoints implements Swappable {
  private final Instances instances;
  private final Guard guard;
  private final Supplier<Lineup> lineup;
  private Map<Class<?>, Point<?>> points = new LinkedHashMap<>();

  public ExtensionPoints(Instances instances, Guard guard, Supplier<Lineup> lineup) {
    this.instances = instances;
    this.guard = guard;
    this.lineup = lineup;
  }

  @SuppressWarnings("unchecked")
  public <T> Extensions<T> of(Class<T> type, Owner user) {
    if (!type.isInterface()
        || type.isSealed()
        || !Modifier.isPublic(type.getModifiers())
        || type.getName().startsWith(Host.API_PACKAGE + ".")) {
      throw new IllegalArgumentException(
          "point must be a public interface of a mod, and not sealed, but is " + type.getName());
    }
    boolean known = points.containsKey(type);
    Point<T> point = (Point<T>) points.computeIfAbsent(type, unused -> new Point<>(type, guard));
    if (point.users.add(user)) {
      user.own(() -> point.users.remove(user));
    }
    if (!known) {
      fill(point, Map.of());
    }
    return point;
  }

  @Override
  public Step withdraw(Lineup next, Handover handover) {
    Map<Class<?>, Point<?>> before = points;
    points = new LinkedHashMap<>();
    List<Step> steps =
        before.values().stream().map(point -> withdraw(point, next, handover)).toList();
    return new Step() {
      @Override
      public void replace() {
        steps.forEach(Step::replace);
      }

      @Override
      public void undo() {
        // One that was first asked for during the trial stays, and the next swap fills it.
        points.values().stream()
            .filter(point -> !before.containsKey(point.type))
            .forEach(point -> point.setInstances(Map.of()));
        points.putAll(before);
        steps.forEach(Step::undo);
      }
    };
  }

  /** Ends all extensions. */
  public void close() {
    points.values().forEach(point -> point.instances().values().forEach(instances::end));
    points.clear();
  }

  private <T> Step withdraw(Point<T> point, Lineup next, Handover handover) {
    boolean inUse =
        next.tree() != null
            && !point.users.isEmpty()
            && instances.isCurrent(point.type, next.graph());
    Map<String, Instance<T>> before = point.instances();
    Map<String, Instance<T>> staying = new HashMap<>();
    before.forEach(
        (name, instance) -> {
          Optional<Catalog.Entry> offered = next.catalog().find(point.type, name);
          if (inUse
              && offered.isPresent()
              && instance.isBuiltFrom(point.recipe(offered.get()), next.graph())) {
            staying.put(name, instance);
          } else {
            handover.retire(instance);
          }
        });
    if (inUse) {
      points.put(point.type, point);
    }
    return new Step() {
      @Override
      public void replace() {
        if (inUse) {
          fill(point, staying);
        }
      }

      @Override
      public void undo() {
        point.setInstances(before);
      }
    };
  }

  private <T> void fill(Point<T> point, Map<String, Instance<T>> staying) {
    Map<String, Instance<T>> all = new LinkedHashMap<>();
    lineup
        .get()
        .catalog()
        .all(point.type)
        .forEach(
            (name, plugin) -> {
              Instance<T> instance =
                  staying.containsKey(name)
                      ? staying.get(name)
                      : instances.create(point.recipe(plugin));
              if (instance != null) {
                all.put(name, instance);
              }
            });
    point.setInstances(all);
  }
}
