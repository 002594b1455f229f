package io.hotcart.runtime.game;

import io.hotcart.api.input.InputEvent;
import io.hotcart.api.state.StateStack;
import io.hotcart.runtime.input.InputPipeline;
import io.hotcart.runtime.input.InputScript;
import java.util.function.Consumer;

/** The order of things in one tick. */
final class Ticker {
  private final Parts parts;
  private final InputPipeline input;
  private final InputScript script;
  private final Consumer<InputEvent> queue;
  private long gameNanos;
  private long ticks;
  private boolean gamePaused;

  Ticker(Parts parts, InputScript script) {
    this.parts = parts;
    this.script = script;
    StateStack stack = parts.stack.viewOf(parts.nobody);
    input =
        new InputPipeline(
            parts.pads,
            parts.bindings,
            parts.stackLoop::send,
            state -> {
              if (stack.known().contains(state) && stack.find(state).isEmpty()) {
                stack.push(state);
              }
            });
    queue = input::queue;
  }

  void queue(InputEvent event) {
    input.queue(event);
  }

  void tick() {
    long nanos = parts.clock.nanos() - gameNanos;
    gameNanos += nanos;
    script.play(++ticks, queue);
    parts.world.beginTick();
    parts.tree.setDeltaTime(1 / parts.clock.ticksPerSecond());
    // While the game is halted its time stands still, but what is held must still be tracked.
    if (parts.lineup().tree() == null) {
      deliverInput();
      return;
    }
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
    if (!gamePaused) {
      parts.events.update(parts.tree.deltaTime());
    }
  }

  /** Gives the last tick to the code that stood by during it. */
  void catchUp() {
    parts.stackTime.runDue();
    parts.stackLoop.catchUp(parts.tree);
    if (!gamePaused) {
      parts.ground.timeline().runDue();
    }
    parts.tree.catchUp();
    if (!gamePaused) {
      parts.events.catchUp();
    }
    parts.clock.catchUp();
  }

  void deliverInput() {
    parts.stackLoop.beginInput();
    input.deliver(parts.tree.deltaTime());
    parts.stackLoop.endInput();
  }
}
