package io.hotcart.trails;

import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.bounce.Ball;
import io.hotcart.bounce.Decoration;

/** Draws a fading tail behind each ball. */
@Plugin(type = Decoration.class, name = "trails")
public final class Trails implements Decoration {
  private static final int DOTS = 5;
  private static final double SECONDS_APART = 0.05;

  @Override
  public void draw(Canvas canvas, Ball ball, double x, double y) {
    for (int dot = 1; dot <= DOTS; dot++) {
      double left = 1 - (double) dot / (DOTS + 1);
      double ago = dot * SECONDS_APART;
      canvas.fillCircle(
          x - ball.speedX * ago,
          y - ball.speedY * ago,
          ball.radius * left,
          ball.color.withAlpha(0.35 * left));
    }
  }
}
