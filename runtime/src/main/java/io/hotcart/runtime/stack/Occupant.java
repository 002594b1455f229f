package io.hotcart.runtime.stack;

import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.input.InputEvent;
import io.hotcart.api.state.GameState;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.plugin.Instance;
import org.jspecify.annotations.Nullable;

/** One version of a state, and which hooks it has had. */
final class Occupant {
  final GameState state;
  final Owner owner;

  /** Null for a state that was pushed as an object. */
  final @Nullable Instance<GameState> instance;

  boolean resumed;
  boolean transparent;
  boolean forcesDraw;
  boolean withholdsInput;
  boolean pausesGame;
  private final Guard guard;
  private boolean started;
  private boolean pausing;
  private boolean shutDown;
  private long updated = -1;
  private @Nullable InputEvent passedOn;

  Occupant(GameState state, Owner owner, @Nullable Instance<GameState> instance) {
    this.state = state;
    this.owner = owner;
    this.instance = instance;
    this.guard = owner.guard();
  }

  boolean isLive() {
    return !shutDown && owner.isLive();
  }

  void start() {
    if (!started && isLive()) {
      started = true;
      guard.callSetUp(owner, "start", GameState::onStart, state);
    }
  }

  void resume() {
    if (!resumed && !pausing && isLive()) {
      resumed = true;
      guard.callSetUp(owner, "resume", GameState::onResume, state);
    }
  }

  /** Pauses a state that is being covered or removed. One that has not been resumed is, first. */
  void cover() {
    resume();
    pause();
  }

  void pause() {
    if (resumed && !shutDown) {
      resumed = false;
      pausing = true;
      guard.callOrFarewell(owner, GameState::onPause, state);
      pausing = false;
    }
  }

  void shutDown() {
    pause();
    if (!shutDown) {
      shutDown = true;
      guard.callOrFarewell(owner, GameState::onShutdown, state);
    }
  }

  void update(UpdateArgs args, long tick) {
    if (isLive() && updated != tick) {
      updated = tick;
      guard.call(owner, GameState::onUpdate, state, args);
    }
  }

  void draw(Guard.HookWith<GameState, DrawArgs> hook, DrawArgs args) {
    if (isLive()) {
      guard.call(owner, hook, state, args);
    }
  }

  /** Returns what goes on down the stack. */
  @Nullable InputEvent offer(InputEvent event) {
    passedOn = event;
    if (isLive()) {
      guard.call(owner, (self, given) -> self.passedOn = self.state.onInput(given), this, event);
    }
    InputEvent result = passedOn;
    passedOn = null;
    return result;
  }

  /** Asks the state how it is to be treated. One that cannot answer is in nobody's way. */
  Occupant consult() {
    if (!isLive() || !guard.call(owner, Occupant::readFlags, this)) {
      transparent = true;
      forcesDraw = false;
      // A state that is only being swapped must not let a tick or a key slip through.
      withholdsInput &= owner.isSuspended();
      pausesGame &= owner.isSuspended();
    }
    return this;
  }

  private void readFlags() {
    transparent = state.isTransparent();
    forcesDraw = state.forcesDraw();
    withholdsInput = state.withholdsInput();
    pausesGame = state.pausesGame();
  }
}
