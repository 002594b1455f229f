package io.hotcart.overworld.script;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Condition;
import io.hotcart.api.event.Doc;
import io.hotcart.api.event.GameEvent;
import io.hotcart.overworld.Overworld;
import java.util.Map;

@Plugin(type = Condition.class, name = "button_pressed")
@Doc(
    "The input action went down in this tick, with the controls not locked. `K_RETURN` is `interact`, and `K_UP` and its like are `move.up` and so on.")
public final class ButtonPressed implements Condition {
  private static final Map<String, String> ALIASES =
      Map.of(
          "K_RETURN",
          "interact",
          "INTERACT",
          "interact",
          "K_UP",
          "move.up",
          "K_DOWN",
          "move.down",
          "K_LEFT",
          "move.left",
          "K_RIGHT",
          "move.right");

  public record Params(String action) {}

  private final Context context;
  private final String action;

  public ButtonPressed(Context context, Params params) {
    this.context = context;
    action = ALIASES.getOrDefault(params.action(), params.action());
  }

  @Override
  public boolean test(GameEvent event) {
    return context.controls().wentDown(action)
        && Overworld.of(context).map(Overworld::hasControl).orElse(true);
  }
}
