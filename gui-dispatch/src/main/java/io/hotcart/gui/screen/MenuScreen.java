package io.hotcart.gui.screen;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.state.GameState;
import io.hotcart.gui.Screen;

/** What F1, or Back on a pad, opens. */
@Plugin(type = GameState.class, name = "hotcart-menu")
public final class MenuScreen extends Screen {
  public MenuScreen(Context context) {
    super(context, "hotcart/menu");
  }
}
