package io.hotcart.runtime.plugin;

import io.hotcart.runtime.graph.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * What to build.
 *
 * @param slot the place that the instance fills, which is the same for each of its versions
 * @param role what it is called in a message
 * @param home the layer of the stack that it lives in, if any
 * @param <T> the kind of plugin
 */
public record Recipe<T>(
    Class<T> kind,
    String slot,
    String role,
    Catalog.Entry plugin,
    Arguments arguments,
    @Nullable Object home) {
  /** Makes the recipe of a plugin that lives below the stack. */
  public Recipe(
      Class<T> kind, String slot, String role, Catalog.Entry plugin, Arguments arguments) {
    this(kind, slot, role, plugin, arguments, null);
  }

  /** Returns the key of its kept state. State belongs to a mod, and never passes to another. */
  String stateKey() {
    return plugin.mod().id() + "/" + slot + "/" + plugin.name();
  }
}
