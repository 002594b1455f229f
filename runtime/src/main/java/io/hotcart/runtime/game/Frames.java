package io.hotcart.runtime.game;

import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.api.input.InputEvent;
import io.hotcart.api.input.Key;
import io.hotcart.api.input.KeyEvent;
import io.hotcart.api.system.GameSystem;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.overlay.DebugPanel;
import io.hotcart.runtime.overlay.HaltScreen;
import io.hotcart.runtime.overlay.Notices;

/** Draws a frame: the game, or why it is halted, and the notices over it. */
final class Frames implements DrawArgs {
  private final Parts parts;
  private final Notices notices;
  private final Runnable reset;
  private final DebugPanel debug;
  private double interpolation;

  Frames(Parts parts, Notices notices) {
    this.parts = parts;
    this.notices = notices;
    this.debug = new DebugPanel(parts.guard, parts.clock.figures());
    this.reset = parts.window::resetCanvas;
  }

  /** Acts on the keys that are the window's own, and tells whether this was one. */
  boolean takes(InputEvent event) {
    if (!(event instanceof KeyEvent key) || (key.key() != Key.F3 && key.key() != Key.F11)) {
      return false;
    }
    if (key.down() && key.key() == Key.F3) {
      debug.toggle();
    } else if (key.down()) {
      parts.window.setFullScreen(!parts.window.isFullScreen());
    }
    return true;
  }

  /** Draws, and leaves it to the caller to show the frame. */
  void draw(double betweenTicks) {
    interpolation = betweenTicks;
    parts.window.beginFrame();
    Lineup lineup = parts.lineup();
    if (lineup.tree() == null) {
      parts.window.resetCanvasToWindow();
      HaltScreen.draw(canvas(), lineup.game(), lineup.whyHalted());
      return;
    }
    if (parts.stackLoop.isGroundVisible()) {
      // Nothing has moved while the game is paused, whatever the clock says.
      interpolation = parts.tree.isStandingStill() ? 1 : betweenTicks;
      parts.tree.draw(GameSystem::onDraw, this, reset);
      reset.run();
      parts.ground.scene().draw(this, parts.world.camera());
      parts.tree.draw(GameSystem::onPostDraw, this, reset);
    }
    interpolation = betweenTicks;
    parts.stackLoop.draw(this, parts.world.camera(), reset);
    parts.window.resetCanvasToWindow();
    notices.draw(canvas());
    debug.draw(canvas());
  }

  @Override
  public Canvas canvas() {
    return parts.window.canvas();
  }

  @Override
  public double interpolation() {
    return interpolation;
  }
}
