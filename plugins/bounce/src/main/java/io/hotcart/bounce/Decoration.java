package io.hotcart.bounce;

import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.world.GameObject;
import org.osgi.annotation.versioning.ConsumerType;

/** Bounce's extension point: something that a mod draws behind every ball. */
@ConsumerType
public interface Decoration {
  /** Draws for one ball. */
  void draw(DrawArgs args, GameObject object, Ball ball);
}
