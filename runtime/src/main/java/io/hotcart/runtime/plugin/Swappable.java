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

    /** Comes when all new instances exist, just before they are given their state. */
    default void restore() {}

    /** Runs the new instances' first hooks, while the old ones are still untouched. */
    default void initialize() {}

    /** Deactivates the old instances and activates the new. */
    default void activate() {}

    /** Comes when all start hooks have run, and again after {@link #reactivate}. */
    default void started() {}

    /** The new code has passed: runs the old instances' last hooks. */
    default void commit() {}

    /** Comes after a commit, when the old instances have ended. */
    default void finish() {}

    /**
     * The new code has failed, at whatever phase: runs its last hooks and puts the old in place.
     */
    void undo();

    /** After an undo, makes the old instances active again. */
    default void reactivate() {}
  }
}
