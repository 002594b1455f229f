package io.hotcart.overworld;

/** A place on the map, in tiles. */
public record Cell(int x, int y) {
  /** Returns the number of steps to another, with nothing in the way. */
  public int distanceTo(Cell other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y);
  }
}
