package io.hotcart.bounce;

/** The component that makes a game object a ball. Speeds are in pixels a second. */
public final class Ball {
  public double speedX;
  public double speedY;

  /** Where the last tick's step began, and where it would have ended with no walls. */
  double fromX;

  double fromY;
  double towardsX;
  double towardsY;
}
