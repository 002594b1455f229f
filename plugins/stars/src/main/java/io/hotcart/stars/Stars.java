package io.hotcart.stars;

import io.hotcart.api.Default;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.TextMetrics;
import io.hotcart.gui.Direction;
import io.hotcart.gui.Events;
import io.hotcart.gui.Point;
import io.hotcart.gui.Size;
import io.hotcart.gui.Widget;

/** A rating. Its value is the number of stars that are lit. */
@Plugin(type = Widget.class, name = "stars")
public final class Stars extends Widget {
  private static final double STAR = 30;

  /** What a screen can set. */
  public record Params(@Default("5") int count, @Default("0") int lit) {}

  @Keep private int lit;
  private final int count;

  public Stars(Params params) {
    count = params.count();
    lit = params.lit();
  }

  void EVT_POINTER_DOWN(Point point) {
    light((int) Math.ceil((point.x() - element().x()) / STAR));
  }

  void EVT_NAVIGATE(Direction way) {
    switch (way) {
      case LEFT -> light(lit - 1);
      case RIGHT -> light(lit + 1);
      default -> element().passOn();
    }
  }

  private void light(int number) {
    lit = Math.max(0, Math.min(count, number));
    element().emit(Events.CHANGE);
  }

  @Override
  protected Integer value() {
    return lit;
  }

  @Override
  protected boolean isFocusable() {
    return true;
  }

  @Override
  protected Size measure(TextMetrics text, double maxWidth) {
    return new Size(count * STAR, theme().size("control"));
  }

  @Override
  protected void onDraw(Canvas canvas) {
    for (int star = 0; star < count; star++) {
      canvas.text("★", star * STAR + 3, 0, 26, theme().color(star < lit ? "accent" : "hover"));
    }
  }
}
