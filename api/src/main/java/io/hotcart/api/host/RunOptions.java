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
 */
public record RunOptions(String game, boolean headless, boolean fast, @Nullable Path input) {
  /** Makes the options of a run with no script. */
  public RunOptions(String game, boolean headless, boolean fast) {
    this(game, headless, fast, null);
  }
}
