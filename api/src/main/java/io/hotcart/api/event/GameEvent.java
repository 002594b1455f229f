package io.hotcart.api.event;

import io.hotcart.api.mod.Place;
import java.util.List;

/**
 * An event: where it is in tiles, what must hold, and what then happens.
 *
 * @param init whether it is checked once on entering the map, rather than each tick
 * @param behaviours lines that each stand for a first condition and a first action of their name
 */
public record GameEvent(
    String name,
    boolean init,
    int x,
    int y,
    int width,
    int height,
    List<ScriptLine> conditions,
    List<ScriptLine> actions,
    List<ScriptLine> behaviours,
    Place place) {
  /** Copies the lists. */
  public GameEvent {
    conditions = List.copyOf(conditions);
    actions = List.copyOf(actions);
    behaviours = List.copyOf(behaviours);
  }

  /** Tells whether a tile lies in its rectangle. */
  public boolean contains(int tileX, int tileY) {
    return tileX >= x && tileX - x < width && tileY >= y && tileY - y < height;
  }
}
