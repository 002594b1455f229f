package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.event.Action;
import io.hotcart.api.event.ActionArgs;
import io.hotcart.overworld.Cell;

/** An action: lights the lamp at the event's place. */
@Plugin(type = Action.class, name = "light_lantern")
public final class LightLantern implements Action {
  private final Context context;

  public LightLantern(Context context) {
    this.context = context;
  }

  @Override
  public void onStart(ActionArgs args) {
    Lamps.light(context, new Cell(args.event().x(), args.event().y()));
  }
}
