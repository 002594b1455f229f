package io.hotcart.api.system;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The running tree of states. One leaf is current, and its ancestors are active with it. */
@ProviderType
public interface StateTree {
  /** Returns the name of the current leaf. */
  String currentState();

  /**
   * Asks for another leaf. The change is made before or after an update, never inside one, and the
   * last request wins.
   *
   * @throws IllegalArgumentException if there is no such state, or it is not a leaf
   */
  void requestState(String name);

  /** Returns the active system of that name, or null. Hold a {@link SystemRef}, not the result. */
  @Nullable GameSystem getSystem(String name);

  /** Returns the active system of that name if it is of that type, or else null. */
  default <T> @Nullable T getSystem(String name, Class<T> type) {
    GameSystem system = getSystem(name);
    return type.isInstance(system) ? type.cast(system) : null;
  }
}
