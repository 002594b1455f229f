package io.hotcart.runtime.game;

import io.hotcart.api.input.InputEvent;
import io.hotcart.api.state.StateStack;
import io.hotcart.runtime.input.InputPipeline;
import io.hotcart.runtime.input.InputScript;
import io.hotcart.runtime.replay.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The order of things in one tick. */
final class Ticker {
  private final Parts parts;
  private final InputPipeline input;
  private final InputScript script;
  private final Consumer<InputEvent> queue;
  private final List<InputEvent> waiting = new ArrayList<>();
  private final Tape tape;
  private long ticks;
  private boolean gamePaused;

  Ticker(Parts parts, InputScript script, Function<InputPipeline, Tape> tapes) {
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
    queue = waiting::add;
    tape = tapes.apply(input);
  }

  Tape tape() {
    return tape;
  }

  /** Returns the ticks of this run, which a load does not change. */
  long ticks() {
    return ticks;
  }

  /** Holds an event for the next tick, so that each is seen exactly once however frames fall. */
  void queue(InputEvent event) {
    waiting.add(event);
  }

  void tick() {
    long nanos = parts.clock.nanosOfLastTick();
    script.play(++ticks, queue);
    parts.world.beginTick();
    parts.tree.setDeltaTime(1 / parts.clock.ticksPerSecond());
    // While the game is halted its time stands still, but what is held must still be tracked.
    if (parts.lineup().tree() == null) {
      deliverInput(false);
      return;
    }
    parts.stackTime.advance(nanos);
    deliverInput(false);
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

  void deliverInput(boolean paused) {
    tape.deliver(ticks, paused, waiting);
    parts.stackLoop.beginInput();
    input.deliver(waiting, parts.tree.deltaTime());
    waiting.clear();
    parts.stackLoop.endInput();
  }
}
