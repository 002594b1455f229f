package io.hotcart.bounce;

import static java.util.stream.Collectors.joining;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.clock.ClockFigures;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.mod.ModInfo;
import io.hotcart.api.system.GameSystem;
import io.hotcart.api.system.SystemRef;

/** Shows the clock's rates and the mods that are running. */
@Plugin(type = GameSystem.class, name = "hud")
public final class Hud implements GameSystem {
  private static final Color PANEL = Color.rgb(0x090c16).withAlpha(0.8);

  /** What {@code game.json} must set. */
  public record Params(SystemRef<Balls> balls) {}

  private final Context context;
  private final Params params;

  public Hud(Context context, Params params) {
    this.context = context;
    this.params = params;
  }

  @Override
  public void onDraw(DrawArgs args) {
    ClockFigures figures = context.clock().figures();
    String mods =
        context.mods().stream()
            .filter(mod -> mod.status() == ModInfo.Status.RUNNING)
            .map(ModInfo::id)
            .collect(joining(", "));
    String text =
        params.balls().get().all().size()
            + " balls\n"
            + Math.round(figures.updatesPerSecond())
            + " updates/s (Tab changes)\n"
            + Math.round(figures.framesPerSecond())
            + " frames/s\nmods: "
            + mods;
    Canvas canvas = args.canvas();
    canvas.fillRect(12, 12, canvas.textWidth(text, 15) + 24, 4 * canvas.lineHeight(15) + 20, PANEL);
    canvas.text(text, 24, 22, 15, Color.WHITE);
  }
}
