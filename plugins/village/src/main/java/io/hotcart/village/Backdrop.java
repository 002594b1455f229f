package io.hotcart.village;

import io.hotcart.api.Context;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.UpdateArgs;
import io.hotcart.tilemap.TileMap;

/** Drifts over the green behind the title. */
@Plugin(type = GameSystem.class, name = "backdrop")
public final class Backdrop implements GameSystem {
  private static final double ZOOM = 3;

  @Keep private double seconds;

  private final Context context;
  private final TileMap map;

  public Backdrop(Context context) {
    this.context = context;
    map = TileMap.load(context.assets(), "maps/green.tmx");
  }

  @Override
  public void onActivate() {
    context.audio().playMusic("music/green.ogg", 1);
    context.stack().push("title");
  }

  @Override
  public void onUpdate(UpdateArgs args) {
    seconds += args.deltaTime();
  }

  @Override
  public void onDraw(DrawArgs args) {
    args.canvas().scale(ZOOM);
    args.canvas().translate(-88 - 40 * Math.sin(seconds / 8), -30);
    map.draw(args.canvas(), map.layers(), seconds, false);
  }
}
