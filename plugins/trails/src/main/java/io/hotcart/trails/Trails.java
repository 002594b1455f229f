package io.hotcart.trails;

import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.world.GameObject;
import io.hotcart.bounce.Ball;
import io.hotcart.bounce.Decoration;

/** Draws a fading tail behind each ball. */
@Plugin(type = Decoration.class, name = "trails")
public final class Trails implements Decoration {
  private static final int DOTS = 5;
  private static final double SECONDS_APART = 0.05;

  @Override
  public void draw(DrawArgs args, GameObject object, Ball ball) {
    for (int dot = 1; dot <= DOTS; dot++) {
      double left = 1 - (double) dot / (DOTS + 1);
      double ago = dot * SECONDS_APART;
      args.canvas()
          .fillCircle(
              object.drawnX(args) - ball.speedX * ago,
              object.drawnY(args) - ball.speedY * ago,
              object.width() / 2 * left,
              object.tint().withAlpha(0.35 * left));
    }
  }
}
