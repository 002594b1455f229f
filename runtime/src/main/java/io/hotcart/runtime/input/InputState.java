package io.hotcart.runtime.input;

import io.hotcart.api.input.InputEvent;
import io.hotcart.api.input.Key;
import io.hotcart.api.input.KeyEvent;
import io.hotcart.api.input.Keyboard;

/** The input that has reached one layer, as of the current tick. */
public final class InputState {
  private final Buttons<Key> keys = new Buttons<>();
  private final Keyboard keyboard =
      new Keyboard() {
        @Override
        public boolean isDown(Key key) {
          return keys.isDown(key);
        }

        @Override
        public boolean wentDown(Key key) {
          return keys.wentDown(key);
        }

        @Override
        public boolean wentUp(Key key) {
          return keys.wentUp(key);
        }
      };

  public Keyboard keyboard() {
    return keyboard;
  }

  /** Forgets the presses and releases of the last tick. */
  public void beginTick() {
    keys.beginTick();
  }

  public void apply(InputEvent event) {
    if (event instanceof KeyEvent key) {
      keys.set(key.key(), key.down());
    }
  }

  /**
   * Takes an event that a layer above has stopped. It can still end a press, or that would stick.
   */
  public void applyStopped(InputEvent event) {
    if (event instanceof KeyEvent key && !key.down()) {
      apply(event);
    }
  }

  public void releaseAll() {
    keys.releaseAll();
  }
}
