package io.hotcart.bounce;

import io.hotcart.api.graphics.Canvas;
import org.osgi.annotation.versioning.ConsumerType;

/** Bounce's extension point: something that a mod draws behind every ball. */
@ConsumerType
public interface Decoration {
  /** Draws for a ball that appears at this point in this frame. */
  void draw(Canvas canvas, Ball ball, double x, double y);
}
