package io.hotcart.overworld;

import java.util.Arrays;
import java.util.Optional;

/** A way to face or walk. */
public enum Heading {
  DOWN(0, 1),
  LEFT(-1, 0),
  RIGHT(1, 0),
  UP(0, -1);

  private final int across;
  private final int down;

  Heading(int across, int down) {
    this.across = across;
    this.down = down;
  }

  /** Returns the heading of that name, in any case. */
  public static Optional<Heading> named(String name) {
    return Arrays.stream(values())
        .filter(each -> each.name().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  /** Returns the way that mostly leads from one cell to another. */
  public static Heading towards(Cell from, Cell to) {
    int across = to.x() - from.x();
    int down = to.y() - from.y();
    if (Math.abs(across) > Math.abs(down)) {
      return across < 0 ? LEFT : RIGHT;
    }
    return down < 0 ? UP : DOWN;
  }

  /** Returns the next cell this way. */
  public Cell from(Cell cell) {
    return new Cell(cell.x() + across, cell.y() + down);
  }

  Heading opposite() {
    return switch (this) {
      case DOWN -> UP;
      case UP -> DOWN;
      case LEFT -> RIGHT;
      case RIGHT -> LEFT;
    };
  }
}
