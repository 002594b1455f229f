package io.hotcart.api.system;

import io.hotcart.api.graphics.DrawArgs;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A piece of a game's logic, named in a state of the tree.
 *
 * <p>Hooks are called on the game thread, from the root state down to the current leaf; {@link
 * #onDeactivate} and {@link #onDestroy} go the other way.
 *
 * <p>After a swap the new instance is initialized and activated like the first, with its kept
 * fields already set. What these hooks do to kept fields is undone, so starting cannot lose state.
 */
@ConsumerType
public interface GameSystem {
  /** Called once for every system of the tree, active or not, before any other hook. */
  default void onInitialize(InitArgs args) {}

  /** Called when the system's state becomes active. */
  default void onActivate() {}

  /** Called after all systems of the entered states have been activated. */
  default void onPostActivate() {}

  /** Called each tick while active. */
  default void onUpdate(UpdateArgs args) {}

  /** Called each tick after all active systems have been updated. */
  default void onPostUpdate(UpdateArgs args) {}

  /**
   * Called each frame while active, before the game objects are drawn. Drawing must not change the
   * game.
   */
  default void onDraw(DrawArgs args) {}

  /** Called each frame after the game objects have been drawn. */
  default void onPostDraw(DrawArgs args) {}

  /** Called when the system's state is left, or another version of the system takes over. */
  default void onDeactivate() {}

  /** Called once, last. */
  default void onDestroy() {}
}
