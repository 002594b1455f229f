package io.hotcart.api.event;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A test that scripts can name. Its record of parameters is bound in order from the line, once,
 * when the map loads; a last component that is a list takes the rest.
 */
@ConsumerType
public interface Condition {
  /** Tells whether it holds for the event that is being checked. */
  boolean test(GameEvent event);
}
