package io.hotcart.runtime.reload;

import io.hotcart.api.mod.Problem;
import io.hotcart.runtime.lineup.Lineup;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The running game, as the reloader sees it. */
public interface Stage {
  /**
   * A swap that is ready to be made.
   *
   * @param base the lineup that it was worked out from
   * @param changed the ids of the mods whose files have changed
   */
  record Change(Lineup base, Lineup next, Set<String> changed) {}

  /**
   * How a swap ended.
   *
   * @param stale whether it was not tried, because the game had moved on from its base
   * @param problems why it was rolled back; empty if it was not
   */
  record Outcome(boolean stale, List<Problem> problems) {
    public static final Outcome TAKEN = new Outcome(false, List.of());
    public static final Outcome STALE = new Outcome(true, List.of());
  }

  /** Returns the lineup that is running. Any thread may ask. */
  Lineup lineup();

  /** Makes a swap between two ticks, and returns when the new code has passed or failed. */
  Outcome apply(Change change);

  /** Uninstalls the bundles that the running lineup has no use for. */
  void releaseOldCode();

  /** Is told which files are on disk but not in use, and why. */
  void setRefused(Map<Path, List<Problem>> refused);
}
