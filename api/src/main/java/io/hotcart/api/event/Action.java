package io.hotcart.api.event;

import io.hotcart.api.input.InputEvent;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A step that scripts can name. Each use gets a new instance, with parameters bound as for a {@link
 * Condition}. Swapped in mid-run, it goes on from its kept fields and is not started again.
 */
@ConsumerType
public interface Action {
  /** Called once, first. An action that needs no time does all its work here. */
  default void onStart(ActionArgs args) {}

  /** Called in the tick of the start and in each one after, until it returns true for done. */
  default boolean onUpdate(ActionArgs args) {
    return true;
  }

  /** Called once, last: when it is done, or when its event is ended early. */
  default void onCleanUp(ActionArgs args) {}

  /** Sees input after the stack and before the game. Returns what to pass on, or null. */
  default @Nullable InputEvent onInput(InputEvent event) {
    return event;
  }
}
