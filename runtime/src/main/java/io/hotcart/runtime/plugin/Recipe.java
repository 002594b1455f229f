package io.hotcart.runtime.plugin;

import io.hotcart.runtime.graph.Catalog;

/**
 * What to build.
 *
 * @param slot the place that the instance fills, which is the same for each of its versions
 * @param role what it is called in a message
 * @param <T> the kind of plugin
 */
public record Recipe<T>(
    Class<T> kind, String slot, String role, Catalog.Entry plugin, Arguments arguments) {
  /** Returns the key of its kept state. State belongs to a mod, and never passes to another. */
  String stateKey() {
    return plugin.mod().id() + "/" + slot + "/" + plugin.name();
  }
}
