package io.hotcart.api.state;

import io.hotcart.api.Subscription;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The stack of states. Changes take effect at once, also in the middle of an update.
 *
 * <p>Arguments are a record or a map, and are bound to the state's record of parameters by name. An
 * unknown state is refused with an {@link IllegalArgumentException}.
 */
@ProviderType
public interface StateStack {
  /** Builds the state plugin of that name, and puts it on top. */
  default StackEntry push(String name) {
    return push(name, Map.of());
  }

  /** Builds the state plugin of that name with arguments, and puts it on top. */
  StackEntry push(String name, Object arguments);

  /**
   * Puts an object on top. It cannot be rebuilt, so it leaves when the calling plugin ends or is
   * swapped.
   */
  StackEntry push(GameState state);

  /** Pushes a state, and shuts down the one that was on top. */
  default StackEntry replace(String name) {
    return replace(name, Map.of());
  }

  /** Pushes a state with arguments, and shuts down the one that was on top. */
  StackEntry replace(String name, Object arguments);

  /** Pushes an object, and shuts down the state that was on top. */
  StackEntry replace(GameState state);

  /** Queues a state, to replace the top at a later pop. */
  default StackEntry queue(String name) {
    return queue(name, Map.of());
  }

  /** Queues a state with arguments, to replace the top at a later pop. */
  StackEntry queue(String name, Object arguments);

  /** Removes the top, or replaces it with the first queued state. With neither, nothing happens. */
  void pop();

  /** Removes a state from wherever it is. From the top, that is a pop. */
  void remove(GameState state);

  /** Returns the top. */
  Optional<StackEntry> current();

  /** Returns the stack, the top first. */
  List<StackEntry> active();

  /** Returns the queue, the next first. */
  List<StackEntry> queued();

  /** Returns the highest state of that name. */
  Optional<StackEntry> find(String name);

  /** Returns the highest state of that type. */
  <T> Optional<T> find(Class<T> type);

  /** Returns the names of all state plugins that mods offer. */
  Set<String> known();

  /** Calls back after each change of the top, with the new one. */
  Subscription onTopChange(Consumer<Optional<StackEntry>> listener);
}
