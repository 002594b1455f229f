package io.hotcart.api.state;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A state's place on the stack or in the queue, through all its swaps. It can be kept. */
@ProviderType
public interface StackEntry {
  /**
   * Returns the plugin's name, or the simple class name of a state that was pushed as an instance.
   */
  String name();

  /** Returns the state as it is now; empty while it is queued, and once it has left. */
  Optional<GameState> state();

  /** Tells whether it is queued or on the stack. It is not while its mod is away. */
  boolean isOpen();

  /** Takes it out of the queue or off the stack. From the top, that is a pop. */
  void remove();
}
