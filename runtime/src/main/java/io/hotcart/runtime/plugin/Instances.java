package io.hotcart.runtime.plugin;

import io.hotcart.api.Context;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.runtime.graph.ModGraph;
import io.hotcart.runtime.keep.Kept;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds plugins, and holds the kept state of those whose mod has gone. */
public final class Instances {
  private final PluginClasses classes;
  private final Loader loader;
  private final Guard guard;
  private final Supplier<ModGraph> graph;
  private final Function<Owner, Context> contexts;
  private final Consumer<Problem> reporter;
  private final IdentityHashMap<Object, Instance<?>> byObject = new IdentityHashMap<>();
  private final Set<Instance<?>> holdingPlugins = new LinkedHashSet<>();
  private final Set<PluginClass> reported = Collections.newSetFromMap(new WeakHashMap<>());
  final Map<String, Kept> parked = new HashMap<>();
  @Nullable Handover handover;

  public Instances(
      PluginClasses classes,
      Loader loader,
      Guard guard,
      Supplier<ModGraph> graph,
      Function<Owner, Context> contexts,
      Consumer<Problem> reporter) {
    this.classes = classes;
    this.loader = loader;
    this.guard = guard;
    this.graph = graph;
    this.contexts = contexts;
    this.reporter = reporter;
  }

  /**
   * Starts a swap. Until it is committed or rolled back, what is built and retired is tentative.
   */
  public Handover beginHandover() {
    handover = new Handover(this, guard);
    return handover;
  }

  /**
   * Builds a plugin and gives it the state kept for its slot. Returns null if that fails, in which
   * case the mod that is to blame has been marked.
   */
  public <T> @Nullable Instance<T> create(Recipe<T> recipe) {
    Instance<T> instance = construct(recipe);
    if (instance == null) {
      return null;
    }
    byObject.put(instance.object(), instance);
    if (instance.type.kept().goesStale()) {
      holdingPlugins.add(instance);
    }
    if (handover != null) {
      handover.admit(instance);
    } else {
      Handover own = beginHandover();
      own.admit(instance);
      own.restore();

      own.commit(() -> {});
    }
    return instance;
  }

  /** Checks an instance's parameters again, since what they refer to may have gone. */
  public void recheck(Instance<?> instance, Arguments arguments) {
    guard.call(
        instance.owner(),
        unused -> {
          try {
            instance.type.bind(instance.recipe.role(), arguments);
          } catch (ProblemException e) {
            blame(e, instance.recipe);
          }
        },
        this);
  }

  /** Ends an instance and all it owns. Its state is dropped, unless a swap has taken it. */
  public void end(Instance<?> instance) {
    byObject.remove(instance.object());
    holdingPlugins.remove(instance);
    instance.owner().end();
  }

  /** Returns the instance that is this object. */
  public @Nullable Instance<?> find(Object object) {
    return byObject.get(object);
  }

  /** Tells whether a class outlives a swap to this graph. */
  public boolean isCurrent(Class<?> type, ModGraph next) {
    return loader.isCurrent(type, next);
  }

  List<Instance<?>> holdingPlugins() {
    return List.copyOf(holdingPlugins);
  }

  private <T> @Nullable Instance<T> construct(Recipe<T> recipe) {
    Mod mod = recipe.plugin().mod();
    PluginClass type;
    Owner owner;
    try {
      type = classes.get(graph.get(), recipe.plugin(), recipe.kind());
      owner = guard.newOwner(mod, recipe.role(), loader.load(graph.get(), mod));
    } catch (ProblemException e) {
      guard.fail(mod.id(), e.problems());
      return null;
    }
    if (reported.add(type)) {
      type.unkeepableFields().forEach(reporter);
    }
    Context context = contexts.apply(owner);
    List<T> built = new ArrayList<>();
    guard.call(
        owner,
        result -> {
          try {
            Object parameters = type.bind(recipe.role(), recipe.arguments());
            result.add(recipe.kind().cast(type.construct(context, parameters)));
          } catch (ProblemException e) {
            blame(e, recipe);
          }
        },
        built);
    if (built.isEmpty()) {
      owner.end();
      return null;
    }
    return new Instance<>(recipe, type, graph.get().link(mod), owner, context, built.get(0));
  }

  /** Wrong parameters are the fault of the mod that wrote them. */
  private void blame(ProblemException e, Recipe<?> recipe) {
    String author = e.problems().get(0).place().mod();
    guard.fail(author.isEmpty() ? recipe.plugin().mod().id() : author, e.problems());
  }
}
