package io.hotcart.runtime.game;

import io.hotcart.api.input.InputEvent;
import java.util.ArrayDeque;
import java.util.Queue;

/** The order of things in one tick. */
final class Ticker {
  private final Parts parts;
  private final Queue<InputEvent> input = new ArrayDeque<>();
  private long gameNanos;
  private boolean gamePaused;

  Ticker(Parts parts) {
    this.parts = parts;
  }

  /** Holds an event for the next tick, so that each is seen exactly once. */
  void queue(InputEvent event) {
    input.add(event);
  }

  void tick() {
    long nanos = parts.clock.nanos() - gameNanos;
    gameNanos += nanos;
    // While the game is halted its time stands still, and nothing waits to be pressed.
    if (parts.lineup().tree() == null) {
      input.clear();
      return;
    }
    parts.world.beginTick();
    parts.tree.setDeltaTime(1 / parts.clock.ticksPerSecond());
    parts.stackTime.advance(nanos);
    deliverInput();
    gamePaused = parts.stackLoop.isGamePaused();
    parts.stackTime.runDue();
    parts.stackLoop.update(parts.tree);
    if (!gamePaused) {
      parts.ground.timeline().advance(nanos);
      parts.ground.timeline().runDue();
    }
    parts.tree.update(gamePaused);
  }

  /** Gives the last tick to the code that stood by during it. */
  void catchUp() {
    parts.stackTime.runDue();
    parts.stackLoop.catchUp(parts.tree);
    if (!gamePaused) {
      parts.ground.timeline().runDue();
    }
    parts.tree.catchUp();
    parts.clock.catchUp();
  }

  void deliverInput() {
    parts.stackLoop.beginInput();
    for (InputEvent event = input.poll(); event != null; event = input.poll()) {
      parts.stackLoop.send(event);
    }
    parts.stackLoop.endInput();
  }
}
