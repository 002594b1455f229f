package io.hotcart.api.event;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What an action is given. */
@ProviderType
public interface ActionArgs {
  /** Returns the event that it runs in. */
  GameEvent event();

  /** Returns the length of a tick in seconds. */
  double deltaTime();

  /** Returns what the actions of this run share with each other. */
  Map<String, String> context();

  /** Reports a mistake in the script at this action's line, once, and ends the event. */
  void fail(String cause, String advice);
}
