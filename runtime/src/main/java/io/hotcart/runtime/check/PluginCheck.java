package io.hotcart.runtime.check;

import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Image;
import io.hotcart.api.mod.Problem;
import io.hotcart.api.mod.ProblemException;
import io.hotcart.api.state.StackEntry;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.world.GameObject;
import io.hotcart.runtime.dispatch.Handlers;
import io.hotcart.runtime.graph.Catalog;
import io.hotcart.runtime.graph.ModGraph;
import io.hotcart.runtime.keep.ReferenceKind;
import io.hotcart.runtime.mod.BundleManifest;
import io.hotcart.runtime.mod.Host;
import io.hotcart.runtime.mod.Mod;
import io.hotcart.runtime.plugin.Loader;
import io.hotcart.runtime.plugin.PluginClass;
import io.hotcart.runtime.plugin.PluginClasses;
import io.hotcart.runtime.plugin.Recipe;
import io.hotcart.runtime.system.SystemRecipes;
import io.hotcart.runtime.system.TreeReferences;
import io.hotcart.runtime.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks plugin classes, and the parameters that a tree gives them. */
final class PluginCheck implements TreeReferences.Scope {
  private final Loader loader;
  private final ModGraph graph;
  private final @Nullable Tree tree;
  private final Map<String, Recipe<GameSystem>> recipes;
  private final PluginClasses classes;

  PluginCheck(Loader loader, ModGraph graph, @Nullable Tree tree, Catalog catalog) {
    this.loader = loader;
    this.graph = graph;
    this.tree = tree;
    this.recipes = SystemRecipes.of(tree, catalog);
    this.classes =
        new PluginClasses(
            loader,
            List.of(
                new TreeReferences(() -> this),
                new Unavailable(GameObject.class),
                new Unavailable(StackEntry.class),
                new Unavailable(Image.class)));
  }

  List<Problem> classesOf(Mod mod) {
    List<Problem> problems = new ArrayList<>();
    if (mod.code() != null) {
      attempt(
          problems,
          () -> {
            ClassLoader classLoader = loader.load(graph, mod);
            for (BundleManifest.Offer offer : mod.manifest().offers()) {
              attempt(
                  problems,
                  () -> {
                    PluginClass plugin =
                        classes.get(
                            graph,
                            new Catalog.Entry(mod, offer.name(), offer.className()),
                            kind(offer, classLoader));
                    problems.addAll(plugin.unkeepableFields());
                    problems.addAll(Handlers.of(plugin.type()).problems(plugin.place()));
                  });
            }
          });
    }
    return problems;
  }

  List<Problem> parameters() {
    List<Problem> problems = new ArrayList<>();
    recipes
        .values()
        .forEach(
            recipe ->
                attempt(
                    problems,
                    () ->
                        classes
                            .get(graph, recipe.plugin(), recipe.kind())
                            .bind(recipe.role(), recipe.arguments())));
    return problems;
  }

  /** The mod imports the type only if it implements it, so the API's own are looked up here. */
  private static Class<?> kind(BundleManifest.Offer offer, ClassLoader modLoader) {
    try {
      return Class.forName(
          offer.type(),
          false,
          offer.type().startsWith(Host.API_PACKAGE) ? Plugin.class.getClassLoader() : modLoader);
    } catch (ClassNotFoundException | LinkageError e) {
      return Object.class;
    }
  }

  private static void attempt(List<Problem> problems, Runnable check) {
    try {
      check.run();
    } catch (ProblemException e) {
      problems.addAll(e.problems());
    }
  }

  @Override
  public @Nullable Tree tree() {
    return tree;
  }

  @Override
  public @Nullable Class<?> classOf(String system) {
    return SystemRecipes.classOf(recipes.get(system), graph, classes);
  }

  @Override
  public @Nullable Object instanceOf(String system) {
    return null;
  }

  @Override
  public @Nullable String nameOf(Object instance) {
    return null;
  }

  /**
   * Handles that exist only in a running game. Their types are accepted, and their values not made.
   */
  private record Unavailable(Class<?> handleType) implements ReferenceKind {
    @Override
    public boolean covers(Class<?> type) {
      return handleType.isAssignableFrom(type);
    }

    @Override
    public @Nullable Object encode(Object value) {
      return null;
    }

    @Override
    public @Nullable Object decode(Object data, Class<?> type, Class<?> argument, boolean strict) {
      return null;
    }
  }
}
