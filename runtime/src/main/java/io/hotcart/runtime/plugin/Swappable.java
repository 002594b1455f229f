package io.hotcart.runtime.plugin;

import io.hotcart.runtime.lineup.Lineup;

/** A part of the running game that holds things of mods, and so takes part in every swap. */
public interface Swappable {
  /** Retires what the next lineup changes, and returns the rest of its work. Runs no mod code. */
  Step withdraw(Lineup next, Handover handover);

  /** One part's work in one swap. Each phase is run for all parts before the next begins. */
  interface Step {
    /** Builds the new instances and puts them in place. */
    void replace();

    /** Runs the new instances' first hooks, while the old ones are still untouched. */
    default void initialize() {}

    /** Deactivates the old instances and activates the new. */
    default void activate() {}

    /** The new code has passed: runs the old instances' last hooks. */
    default void commit() {}

    /**
     * The new code has failed, at whatever phase: runs its last hooks and puts the old in place.
     */
    void undo();

    /** After an undo, makes the old instances active again. */
    default void reactivate() {}

    /** After an undo, gives the old instances the tick that they missed. */
    default void catchUp() {}
  }
}
