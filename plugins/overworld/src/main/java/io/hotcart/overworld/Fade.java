package io.hotcart.overworld;

import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Color;

/** The screen going to a colour and coming back. */
final class Fade {
  private Color color = Color.BLACK;
  private double seconds;
  private double elapsed;

  /** Takes this long each way. */
  void start(double halfSeconds, Color to) {
    seconds = halfSeconds;
    color = to;
    elapsed = 0;
  }

  void advance(double deltaTime) {
    elapsed = Math.min(2 * seconds, elapsed + deltaTime);
  }

  boolean isClosing() {
    return elapsed < seconds;
  }

  boolean isShowing() {
    return elapsed < 2 * seconds;
  }

  void draw(Canvas canvas) {
    if (isShowing()) {
      canvas.fillRect(
          0,
          0,
          canvas.width(),
          canvas.height(),
          color.withAlpha(1 - Math.abs(elapsed / seconds - 1)));
    }
  }
}
