package io.hotcart.gui;

import io.hotcart.api.Context;
import io.hotcart.api.graphics.Color;
import io.hotcart.api.mod.ProblemException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours and sizes by name: the defaults, with what {@code assets/gui/theme.json} changes. */
public final class Theme {
  static final String OVERRIDES = "gui/theme.json";
  static final String DEFAULTS = "gui/default-theme.json";

  private static final Pattern HEX = Pattern.compile("#(\\p{XDigit}{6})(\\p{XDigit}{2})?");
  private static final Color UNKNOWN = Color.rgb(0xff00ff);

  private final Map<String, Color> colors = new HashMap<>();
  private final Map<String, Double> sizes = new HashMap<>();

  Theme(Context context) {
    for (String path : List.of(DEFAULTS, OVERRIDES)) {
      context
          .assets()
          .json(path)
          .ifPresent(
              json -> {
                try {
                  json.warnOfKeysOtherThan(Set.of("colors", "sizes"), context::report);
                  json.find("colors")
                      .ifPresent(
                          table ->
                              table
                                  .members()
                                  .forEach(
                                      (name, color) ->
                                          colors.put(
                                              name,
                                              parse(color.text())
                                                  .orElseThrow(
                                                      () ->
                                                          color.mustBe(
                                                              "a colour such as \"#ffb454\"")))));
                  json.find("sizes")
                      .ifPresent(
                          table ->
                              table
                                  .members()
                                  .forEach(
                                      (name, size) ->
                                          sizes.put(
                                              name,
                                              size.number(
                                                  name.equals("height") ? 100 : 0, 10_000))));
                } catch (ProblemException e) {
                  e.problems().forEach(context::report);
                }
              });
    }
  }

  /**
   * Returns a colour by its name, or from {@code #rrggbb} or {@code #rrggbbaa}. Any other is
   * magenta.
   */
  public Color color(String name) {
    return colors.computeIfAbsent(name, unused -> parse(name).orElse(UNKNOWN));
  }

  /** Returns a size by its name, or 0. */
  public double size(String name) {
    return sizes.getOrDefault(name, 0.0);
  }

  private static Optional<Color> parse(String text) {
    Matcher hex = HEX.matcher(text);
    return hex.matches()
        ? Optional.of(
            Color.rgb(Integer.parseInt(hex.group(1), 16))
                .withAlpha(hex.group(2) == null ? 1 : Integer.parseInt(hex.group(2), 16) / 255.0))
        : Optional.empty();
  }
}
