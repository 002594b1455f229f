package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.overworld.Cell;
import io.hotcart.overworld.Overworld;

/** A system: lets the evening fall on the green, and the lit lamps glow. */
@Plugin(type = GameSystem.class, name = "dusk")
public final class Dusk implements GameSystem {
  private static final Color NIGHT = Color.rgb(0x1d1750);
  private static final Color FLAME = Color.rgb(0xffd46b);
  private static final int TILE = 16;

  @Keep private double seconds;

  private final Context context;

  public Dusk(Context context) {
    this.context = context;
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    seconds += args.deltaTime();
  }

  @Override
  public void onPostDraw(DrawArgs args) {
    if (Overworld.of(context).filter(world -> world.mapPath().equals("maps/green.tmx")).isEmpty()) {
      return;
    }
    Canvas canvas = args.canvas();
    canvas.fillRect(
        0, 0, canvas.width(), canvas.height(), NIGHT.withAlpha(Math.min(0.45, seconds / 4)));
    context.world().camera().applyTo(args);
    for (Cell lamp : Lamps.lit(context)) {
      double x = (lamp.x() + 0.5) * TILE;
      double y = lamp.y() * TILE - 7;
      for (int radius = 8; radius <= 36; radius += 7) {
        canvas.fillCircle(x, y, radius + Math.sin(3 * seconds + lamp.x()), FLAME.withAlpha(0.09));
      }
      canvas.fillRect(x - 3, y - 3, 6, 6, FLAME);
    }
  }
}
