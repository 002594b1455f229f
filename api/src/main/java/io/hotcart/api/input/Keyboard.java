package io.hotcart.api.input;

import org.osgi.annotation.versioning.ProviderType;

/** The keyboard as of the current tick. A tap shorter than a tick is still seen, exactly once. */
@ProviderType
public interface Keyboard {
  /** Tells whether the key is held. */
  boolean isDown(Key key);

  /** Tells whether the key went down in this tick. */
  boolean wentDown(Key key);

  /** Tells whether the key went up in this tick. */
  boolean wentUp(Key key);
}
