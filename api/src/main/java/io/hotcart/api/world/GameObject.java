package io.hotcart.api.world;

import io.hotcart.api.graphics.Color;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.graphics.Image;
import io.hotcart.api.graphics.SpriteAnimation;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A thing in the game. Its position is its centre, and its box is the upright rectangle around its
 * size, scaled and turned. It is drawn between its places in the last two ticks.
 *
 * <p>A handle stays good through swaps, and can be kept. Changing a destroyed object does nothing.
 * A number that is NaN or infinite is refused with the argument's name.
 */
@ProviderType
public interface GameObject {
  String name();

  double x();

  double y();

  GameObject setPosition(double x, double y);

  default GameObject setX(double x) {
    return setPosition(x, y());
  }

  default GameObject setY(double y) {
    return setPosition(x(), y);
  }

  default GameObject move(double byX, double byY) {
    return setPosition(x() + byX, y() + byY);
  }

  /** Sets the position, without being drawn on the way there. */
  GameObject jumpTo(double x, double y);

  /** Returns where across it is drawn in this frame. */
  double drawnX(DrawArgs args);

  /** Returns where down it is drawn in this frame. */
  double drawnY(DrawArgs args);

  /** Returns the rotation in degrees, clockwise. */
  double rotation();

  GameObject setRotation(double degrees);

  default GameObject rotate(double degrees) {
    return setRotation(rotation() + degrees);
  }

  double scaleX();

  double scaleY();

  GameObject setScale(double scaleX, double scaleY);

  default GameObject setScale(double scale) {
    return setScale(scale, scale);
  }

  default GameObject scaleBy(double factor) {
    return setScale(scaleX() * factor, scaleY() * factor);
  }

  /** Returns the width before scaling: what was set, or else the image's, or else 0. */
  double width();

  /** Returns the height before scaling: what was set, or else the image's, or else 0. */
  double height();

  GameObject setSize(double width, double height);

  /** Returns the image that it shows now. */
  @Nullable Image image();

  /** Shows an image, or none, in place of any animation. */
  GameObject setImage(@Nullable Image image);

  /** Shows an animation from its start, unless an equal one is showing already. */
  GameObject play(SpriteAnimation animation);

  Color tint();

  GameObject setTint(Color tint);

  GameObject setFlip(boolean horizontally, boolean vertically);

  int layer();

  /** Sets the layer. Higher ones are drawn later; within one, later objects are. */
  GameObject setLayer(int layer);

  boolean isVisible();

  GameObject setVisible(boolean visible);

  boolean isInScreenSpace();

  /** Chooses whether its position is on the screen, where the camera does not affect it. */
  GameObject setScreenSpace(boolean screenSpace);

  /** Adds a tag: any value that does not change, compared with {@code equals}. */
  GameObject tag(Object tag);

  GameObject untag(Object tag);

  boolean hasTag(Object tag);

  /** Adds a component, in place of one of the same class. It is kept whole through swaps. */
  GameObject add(Object component);

  /** Returns the component of exactly this class, or null. */
  <T> @Nullable T get(Class<T> type);

  default boolean has(Class<?> type) {
    return get(type) != null;
  }

  GameObject remove(Class<?> type);

  void destroy();

  /** Tells whether it is gone. That is also so while its plugin's mod is away. */
  boolean isDestroyed();
}
