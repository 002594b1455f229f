package io.hotcart.api;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A plugin that another has built. It follows the plugin's swaps, is empty while no mod offers it,
 * and ends when it is cancelled or its builder ends. If the plugin throws, its own mod is blamed.
 *
 * @param <T> the kind of plugin
 */
@ProviderType
public interface PluginHandle<T> extends Subscription {
  /** Tells whether there is a plugin to call. */
  boolean isPresent();

  /** Returns a number that changes each time the plugin is built anew, or goes. */
  int generation();

  /** Calls the plugin. Returns false if it is absent or fails. */
  boolean run(Consumer<? super T> action);

  /** Asks the plugin a question. Gives the fallback if it is absent or fails, or answers null. */
  <R> R ask(Function<? super T, ? extends @Nullable R> question, R fallback);
}
