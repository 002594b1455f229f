package io.hotcart.runtime.extension;

import io.hotcart.api.Extensions;
import io.hotcart.api.data.Names;
import io.hotcart.runtime.graph.Catalog;
import io.hotcart.runtime.owner.Abandoned;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Arguments;
import io.hotcart.runtime.plugin.Instance;
import io.hotcart.runtime.plugin.Recipe;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One interface with the extensions that are offered for it. */
final class Point<T> implements Extensions<T> {
  final Class<T> type;
  final Set<Owner> users = new HashSet<>();
  private final Guard guard;
  private Map<String, StandIn<T>> standIns = new LinkedHashMap<>();

  Point(Class<T> type, Guard guard) {
    this.type = type;
    this.guard = guard;
  }

  @Override
  public List<String> names() {
    return standIns.entrySet().stream()
        .filter(each -> each.getValue().isLive())
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public void forEach(Consumer<? super T> action) {
    if (!standIns.isEmpty()) {
      standIns
          .keySet()
          .forEach(
              name ->
                  ask(
                      name,
                      extension -> {
                        action.accept(extension);
                        return null;
                      }));
    }
  }

  @Override
  public <R> Optional<R> ask(String name, Function<? super T, ? extends @Nullable R> question) {
    StandIn<T> standIn = standIns.get(name);
    try {
      return standIn != null && standIn.isLive()
          ? Optional.ofNullable(question.apply(standIn.proxy))
          : Optional.empty();
    } catch (Abandoned e) {
      return Optional.empty();
    }
  }

  /** Returns the instances by name. */
  Map<String, Instance<T>> instances() {
    Map<String, Instance<T>> found = new LinkedHashMap<>();
    standIns.forEach(
        (name, standIn) -> {
          if (standIn.instance != null) {
            found.put(name, standIn.instance);
          }
        });
    return found;
  }

  /** Makes these the extensions. A stand-in whose name stays is kept, as callers may hold it. */
  void setInstances(Map<String, Instance<T>> instances) {
    Map<String, StandIn<T>> next = new LinkedHashMap<>();
    standIns.values().forEach(standIn -> standIn.instance = null);
    instances.forEach(
        (name, instance) -> {
          StandIn<T> standIn =
              standIns.containsKey(name) ? standIns.get(name) : new StandIn<>(type, name, guard);
          standIn.instance = instance;
          next.put(name, standIn);
        });
    standIns = next;
  }

  Recipe<T> recipe(Catalog.Entry plugin) {
    return new Recipe<>(
        type,
        type.getName(),
        "the " + type.getSimpleName() + " " + Names.quote(plugin.name()),
        plugin,
        Arguments.none(plugin.mod().source().place()));
  }
}
