package io.hotcart.api.system;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** What a system is given each tick. */
@ProviderType
public interface UpdateArgs extends StateTree {
  /** Returns the length of a tick in seconds of game time. It does not depend on frames. */
  double deltaTime();

  /** Returns the value that a plugin shares under this type, or null. */
  <T> @Nullable T data(Class<T> type);
}
