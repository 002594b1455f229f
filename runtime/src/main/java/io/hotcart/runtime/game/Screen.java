package io.hotcart.runtime.game;

import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.DrawArgs;
import io.hotcart.runtime.lineup.Lineup;
import io.hotcart.runtime.overlay.HaltScreen;
import io.hotcart.runtime.overlay.Notices;

/** Draws a frame: the game, or why it is halted, and the notices over it. */
final class Screen implements DrawArgs {
  private final Parts parts;
  private final Notices notices;
  private final Runnable reset;
  private double interpolation;

  Screen(Parts parts, Notices notices) {
    this.parts = parts;
    this.notices = notices;
    this.reset = parts.window::resetCanvas;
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
    parts.tree.draw(this, reset);
    parts.window.resetCanvasToWindow();
    notices.draw(canvas());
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
