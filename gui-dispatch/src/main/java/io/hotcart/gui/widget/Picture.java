package io.hotcart.gui.widget;

import io.hotcart.api.Default;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.Image;
import io.hotcart.api.graphics.TextMetrics;
import io.hotcart.gui.Size;
import io.hotcart.gui.Widget;
import org.jspecify.annotations.Nullable;

/** An image, which keeps its proportions. Its value is an image. */
@Plugin(type = Widget.class, name = "image")
public final class Picture extends Widget {
  public record Params(Image image, @Default("#ffffff") String tint) {}

  @Keep private @Nullable Image set;
  private final Params params;

  public Picture(Params params) {
    this.params = params;
  }

  @Override
  protected Image value() {
    return set != null ? set : params.image();
  }

  @Override
  protected void setValue(Object value) {
    set = value instanceof Image image ? image : null;
  }

  @Override
  protected Size measure(TextMetrics text, double maxWidth) {
    return new Size(value().width(), value().height());
  }

  @Override
  protected void onDraw(Canvas canvas) {
    Image image = value();
    double fit = Math.min(element().width() / image.width(), element().height() / image.height());
    canvas.sprite(
        image,
        element().width() / 2,
        element().height() / 2,
        fit * image.width(),
        fit * image.height(),
        0,
        theme().color(params.tint()));
  }
}
