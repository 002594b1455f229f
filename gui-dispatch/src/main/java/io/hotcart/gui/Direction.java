package io.hotcart.gui;

/** A way that the arrow keys, the d-pad or a stick can point. */
public enum Direction {
  UP,
  DOWN,
  LEFT,
  RIGHT
}
