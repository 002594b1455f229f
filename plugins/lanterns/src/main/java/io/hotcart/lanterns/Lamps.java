package io.hotcart.lanterns;

import io.hotcart.api.Context;
import io.hotcart.overworld.Cell;
import java.util.List;
import java.util.regex.Pattern;

/** The lamps that are lit. They are held in a variable, so they go when the game starts anew. */
final class Lamps {
  private static final String VARIABLE = "lanterns_lit";

  private Lamps() {}

  static List<Cell> lit(Context context) {
    return Pattern.compile("(-?\\d{1,9}),(-?\\d{1,9})")
        .matcher(context.events().variables().getOrDefault(VARIABLE, ""))
        .results()
        .map(match -> new Cell(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2))))
        .toList();
  }

  static void light(Context context, Cell lamp) {
    if (!lit(context).contains(lamp)) {
      context.events().variables().merge(VARIABLE, lamp.x() + "," + lamp.y() + " ", String::concat);
    }
  }
}
