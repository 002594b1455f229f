package io.hotcart.api.state;

import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.input.InputEvent;
import io.hotcart.api.system.UpdateArgs;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A screen or overlay on the stack. The objects, timers and tweens that it makes run while it is
 * covered, and end with it.
 *
 * <p>{@link #onResume} and {@link #onPause} always alternate. {@link #onShutdown} comes exactly
 * once, and nothing is called after it.
 */
@ConsumerType
public interface GameState {
  /** Called once, after the constructor, when kept fields have their values. */
  default void onStart() {}

  /** Called when the state is on top, before its next update or input. */
  default void onResume() {}

  /** Called when it is covered, or leaves from the top. */
  default void onPause() {}

  /** Called when it leaves the stack. */
  default void onShutdown() {}

  /** Called each tick for every state, the top one first. */
  default void onUpdate(UpdateArgs args) {}

  /** Draws below the state's objects. Drawing must not change the game. */
  default void onDraw(DrawArgs args) {}

  /** Draws above the state's objects. */
  default void onPostDraw(DrawArgs args) {}

  /**
   * Returns what to pass down the stack: the event, another in its place, or null to consume it.
   */
  default @Nullable InputEvent onInput(InputEvent event) {
    return event;
  }

  /** Tells whether what lies below it shows through. */
  default boolean isTransparent() {
    return false;
  }

  /** Tells whether it is drawn even when an opaque state covers it. */
  default boolean forcesDraw() {
    return false;
  }

  /** Tells whether nothing below it gets input, whether as events or by polling. */
  default boolean withholdsInput() {
    return false;
  }

  /** Tells whether the tree's systems, with their timers and tweens, stand still. */
  default boolean pausesGame() {
    return false;
  }
}
