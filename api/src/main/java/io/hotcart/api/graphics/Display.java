package io.hotcart.api.graphics;

import org.osgi.annotation.versioning.ProviderType;

/** The game's window, outside of drawing. */
@ProviderType
public interface Display extends TextMetrics {
  /** Returns the logical width. */
  double width();

  /** Returns the logical height. */
  double height();

  /** Tells whether the window fills the screen. */
  boolean isFullScreen();

  /** Enters or leaves full screen, as F11 does. */
  void setFullScreen(boolean fullScreen);
}
