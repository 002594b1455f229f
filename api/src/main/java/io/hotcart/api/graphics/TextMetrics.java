package io.hotcart.api.graphics;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Measures text as the canvas would draw it. Sizes are the height of the font's em. */
@ProviderType
public interface TextMetrics {
  /** Returns the width of the text's widest line. */
  double textWidth(CharSequence text, double size);

  /** Returns the distance from one line to the next. */
  double lineHeight(double size);

  /** Breaks text into lines no wider than given: between words, or inside one that is too long. */
  List<String> wrap(String text, double size, double width);
}
