package io.hotcart.gui.screen;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.state.GameState;
import io.hotcart.gui.Screen;

/** Shows a screen that needs no code. */
@Plugin(type = GameState.class, name = "screen")
public final class JsonScreen extends Screen {
  /** The name of a file under {@code assets/screens/}, without its ending. */
  public record Params(String name) {}

  public JsonScreen(Context context, Params params) {
    super(context, params.name());
  }
}
