package io.hotcart.bounce;

import io.hotcart.api.graphics.Color;

/** One ball. Speeds are in pixels a second. */
public final class Ball {
  public double x;
  public double y;
  public double speedX;
  public double speedY;
  public double radius;
  public Color color = Color.WHITE;

  double lastX;
  double lastY;
}
