package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.graphics.TextMetrics;
import io.hotcart.gui.Size;
import io.hotcart.gui.Widget;

/** A widget: a row of lamps, as many of them lit as on the green. */
@Plugin(type = Widget.class, name = "lantern-row")
public final class LanternRow extends Widget {
  private static final double STEP = 56;
  private static final Color FLAME = Color.rgb(0xffc03d);

  /** What a screen can set. */
  public record Params(int count) {}

  private final Context context;
  private final int count;

  public LanternRow(Context context, Params params) {
    this.context = context;
    count = params.count();
  }

  @Override
  protected Size measure(TextMetrics text, double maxWidth) {
    return new Size(count * STEP, STEP);
  }

  @Override
  protected void onDraw(Canvas canvas) {
    int lit = Lamps.lit(context).size();
    for (int lamp = 0; lamp < count; lamp++) {
      double left = lamp * STEP + 12;
      canvas.fillRect(left + 11, 3, 10, 8, theme().color("text"));
      canvas.fillRoundRect(left, 9, 32, 42, 6, theme().color("text"));
      canvas.fillRoundRect(left + 4, 16, 24, 29, 3, lamp < lit ? FLAME : theme().color("well"));
    }
  }
}
