package io.hotcart.gui.widget;

import io.hotcart.api.Default;
import io.hotcart.api.Keep;
import io.hotcart.api.Plugin;
import io.hotcart.api.graphics.Canvas;
import io.hotcart.api.graphics.TextMetrics;
import io.hotcart.gui.Size;
import io.hotcart.gui.Widget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Text, which wraps. Its value is its text. */
@Plugin(type = Widget.class, name = "label")
public final class Label extends Widget {
  public record Params(
      @Default("") String text,
      Optional<Double> size,
      @Default("text") String color,
      @Default("false") boolean centered) {}

  @Keep private @Nullable String set;
  private final Params params;
  private List<String> lines = List.of();
  private double wrappedAt = -1;

  public Label(Params params) {
    this.params = params;
  }

  @Override
  protected String value() {
    return set != null ? set : params.text();
  }

  @Override
  protected void setValue(Object value) {
    set = value.toString();
  }

  @Override
  protected Size measure(TextMetrics text, double maxWidth) {
    wrappedAt = -1;
    List<String> wrapped = text.wrap(value(), size(), maxWidth);
    return new Size(
        text.textWidth(String.join("\n", wrapped), size()),
        wrapped.size() * text.lineHeight(size()));
  }

  @Override
  protected void onDraw(Canvas canvas) {
    if (wrappedAt != element().width()) {
      wrappedAt = element().width();
      lines = canvas.wrap(value(), size(), wrappedAt + 0.5);
    }
    for (int i = 0; i < lines.size(); i++) {
      double x = params.centered() ? (wrappedAt - canvas.textWidth(lines.get(i), size())) / 2 : 0;
      canvas.text(
          lines.get(i), x, i * canvas.lineHeight(size()), size(), theme().color(params.color()));
    }
  }

  private double size() {
    return params.size().orElse(theme().size("text"));
  }
}
