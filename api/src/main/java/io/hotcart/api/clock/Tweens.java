package io.hotcart.api.clock;

import org.osgi.annotation.versioning.ProviderType;

/** Changes numbers smoothly, on the same time as the plugin's {@link Timers}. */
@ProviderType
public interface Tweens {
  /** Starts a tween. The target only tells what it belongs to, for {@link #cancel}. */
  Tween animate(Object target, double duration);

  /** Cancels the tweens of that very object, leaving its values where they are. */
  void cancel(Object target);
}
