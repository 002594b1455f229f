package io.hotcart.runtime.input;

import io.hotcart.api.input.Key;
import io.hotcart.api.input.KeyEvent;
import io.hotcart.api.input.Keyboard;
import java.util.EnumSet;
import java.util.Set;

/** The keys as of the current tick. */
public final class KeyboardState implements Keyboard {
  private final Set<Key> down = EnumSet.noneOf(Key.class);
  private final Set<Key> wentDown = EnumSet.noneOf(Key.class);
  private final Set<Key> wentUp = EnumSet.noneOf(Key.class);

  /** Forgets the presses and releases of the last tick. */
  public void beginTick() {
    wentDown.clear();
    wentUp.clear();
  }

  public void apply(KeyEvent event) {
    if (event.down() ? down.add(event.key()) : down.remove(event.key())) {
      (event.down() ? wentDown : wentUp).add(event.key());
    }
  }

  @Override
  public boolean isDown(Key key) {
    return down.contains(key);
  }

  @Override
  public boolean wentDown(Key key) {
    return wentDown.contains(key);
  }

  @Override
  public boolean wentUp(Key key) {
    return wentUp.contains(key);
  }
}
