package io.hotcart.api;

import org.osgi.annotation.versioning.ConsumerType;

/** A plugin that reshapes its kept data where renaming a field is not enough. */
@ConsumerType
public interface Migrating {
  /**
   * Called each time the plugin takes over kept data, after its constructor and before its fields
   * are set. Throwing refuses the data, which then stays as it was.
   */
  void migrate(KeptData data);
}
