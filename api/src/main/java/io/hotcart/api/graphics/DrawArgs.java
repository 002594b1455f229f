package io.hotcart.api.graphics;

import org.osgi.annotation.versioning.ProviderType;

/** What a draw hook is given each frame. */
@ProviderType
public interface DrawArgs {
  /** Returns the canvas, which is good until the hook returns. */
  Canvas canvas();

  /** Returns how far this frame lies between the last two ticks, in [0, 1]. */
  double interpolation();

  /** Returns where a value should be drawn that was {@code previous} a tick ago. */
  default double between(double previous, double current) {
    return previous + (current - previous) * interpolation();
  }
}
