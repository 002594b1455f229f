package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.state.GameState;
import io.hotcart.gui.Screen;

/** A state: Wick's list. */
@Plugin(type = GameState.class, name = "lantern-list")
public final class LanternList extends Screen {
  public LanternList(Context context) {
    super(context, "lantern-list");
  }
}
