package io.hotcart.runtime.world;

import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Display;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.world.Camera;
import io.hotcart.runtime.clock.Checks;
import io.hotcart.runtime.keep.Table;
import io.hotcart.runtime.owner.Guard;
import java.util.function.LongSupplier;

/** The camera, drawn between its last two places like any object. */
final class WorldCamera implements Camera {
  private final Display display;
  private final LongSupplier tick;
  private final Guard guard;
  private boolean aimed;
  private double x;
  private double y;
  private double zoom = 1;
  private double lastX;
  private double lastY;
  private double lastZoom;
  private long movedIn = -1;

  WorldCamera(Display display, LongSupplier tick, Guard guard) {
    this.guard = guard;
    this.display = display;
    this.tick = tick;
  }

  @Override
  public double x() {
    return aimed ? x : display.width() / 2;
  }

  @Override
  public double y() {
    return aimed ? y : display.height() / 2;
  }

  @Override
  public void lookAt(double newX, double newY) {
    Checks.finite("x", newX);
    Checks.finite("y", newY);
    if (aimed && guard.isInSwapHook()) {
      return;
    }
    beginMove();
    x = newX;
    y = newY;
    aimed = true;
  }

  @Override
  public void jumpTo(double newX, double newY) {
    lookAt(newX, newY);
    lastX = x;
    lastY = y;
    lastZoom = zoom;
  }

  @Override
  public double zoom() {
    return zoom;
  }

  @Override
  public void setZoom(double newZoom) {
    Checks.positive("zoom", newZoom);
    beginMove();
    zoom = newZoom;
  }

  @Override
  public double toWorldX(double screenX) {
    return x() + (screenX - display.width() / 2) / zoom;
  }

  @Override
  public double toWorldY(double screenY) {
    return y() + (screenY - display.height() / 2) / zoom;
  }

  @Override
  public void applyTo(DrawArgs args) {
    boolean gliding = movedIn == tick.getAsLong();
    Canvas canvas = args.canvas();
    canvas.translate(display.width() / 2, display.height() / 2);
    canvas.scale(gliding ? args.between(lastZoom, zoom) : zoom);
    canvas.translate(
        gliding ? -args.between(lastX, x()) : -x(), gliding ? -args.between(lastY, y()) : -y());
  }

  Table save() {
    return new Table().with("aimed", aimed).with("x", x).with("y", y).with("zoom", zoom);
  }

  void restore(Table saved) {
    aimed = saved.flag("aimed");
    x = saved.number("x");
    y = saved.number("y");
    zoom = saved.number("zoom");
    movedIn = -1;
  }

  private void beginMove() {
    if (movedIn != tick.getAsLong()) {
      movedIn = tick.getAsLong();
      lastX = x();
      lastY = y();
      lastZoom = zoom;
    }
  }
}
