package io.hotcart.api.sound;

import io.hotcart.api.Subscription;
import org.osgi.annotation.versioning.ProviderType;

/** One sound as it plays. It runs on real time, so do not let the game's logic wait for it. */
@ProviderType
public interface Playback extends Subscription {
  /** Moves its own volume evenly to another. */
  void fadeTo(double volume, double seconds);

  /** Fades it to silence, and then stops it. */
  void fadeOut(double seconds);
}
