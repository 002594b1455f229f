package io.hotcart.bounce;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.input.Key;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.UpdateArgs;

/** The keys of bounce. */
@Plugin(type = GameSystem.class, name = "controls")
public final class Controls implements GameSystem {
  private final Context context;

  public Controls(Context context) {
    this.context = context;
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    if (context.keyboard().wentDown(Key.TAB)) {
      context.clock().setTicksPerSecond(context.clock().ticksPerSecond() == 6 ? 30 : 6);
    }
  }
}
