package io.hotcart.api.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to run a game.
 *
 * @param game the id of the game's mod
 * @param headless whether to run with no display
 * @param fast whether to run ticks without waiting for real time
 * @param input a script of input to play, if any
 * @param seed the seed of the game's random numbers
 * @param document a file on disk for the game to open, if any
 */
public record RunOptions(
    String game,
    boolean headless,
    boolean fast,
    @Nullable Path input,
    long seed,
    @Nullable Path document) {
  /** Makes the options of a run with no script and a seed of 0. */
  public RunOptions(String game, boolean headless, boolean fast) {
    this(game, headless, fast, null, 0, null);
  }
}
