package io.hotcart.api.system;

import io.hotcart.api.Context;
import org.osgi.annotation.versioning.ProviderType;

/** What a system is told when it is initialized. */
@ProviderType
public interface InitArgs {
  /** Returns the name that the tree gives this system. */
  String systemName();

  /** Returns the name of the state that holds this system. */
  String stateName();

  /** Returns the system's context, the same that its constructor can ask for. */
  Context context();

  /** Tells whether the system goes on from an earlier instance rather than starting anew. */
  boolean isRestored();
}
