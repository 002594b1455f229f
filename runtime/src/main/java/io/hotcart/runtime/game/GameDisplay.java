package io.hotcart.runtime.game;

import io.hotcart.api.graphics.Display;
import io.hotcart.api.platform.Window;
import io.hotcart.api.platform.WindowSettings;
import java.util.List;
import java.util.function.Supplier;

/** The window as mods see it, outside of drawing. */
record GameDisplay(Window window, Supplier<WindowSettings> settings) implements Display {
  @Override
  public double width() {
    return settings.get().width();
  }

  @Override
  public double height() {
    return settings.get().height();
  }

  @Override
  public boolean isFullScreen() {
    return window.isFullScreen();
  }

  @Override
  public void setFullScreen(boolean fullScreen) {
    window.setFullScreen(fullScreen);
  }

  @Override
  public double textWidth(CharSequence text, double size) {
    return window.canvas().textWidth(text, size);
  }

  @Override
  public double lineHeight(double size) {
    return window.canvas().lineHeight(size);
  }

  @Override
  public List<String> wrap(String text, double size, double width) {
    return window.canvas().wrap(text, size, width);
  }
}
