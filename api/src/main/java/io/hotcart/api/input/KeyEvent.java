package io.hotcart.api.input;

/**
 * A key went down or up. Holding a key sends no repeats.
 *
 * @param key the key
 * @param down true for a press, false for a release
 */
public record KeyEvent(Key key, boolean down) implements InputEvent {}
