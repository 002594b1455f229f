package io.hotcart.api.system;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A system by name, through all its swaps. As a parameter, its name and type are checked at load.
 *
 * @param <T> the type that the system has
 */
@ProviderType
public interface SystemRef<T> {
  /** Returns the system's name in the tree. */
  String name();

  /** Tells whether the system exists now; its mod may have gone. It need not be active. */
  boolean isPresent();

  /**
   * Returns the system as it is now.
   *
   * @throws IllegalStateException if it is not present
   */
  T get();
}
