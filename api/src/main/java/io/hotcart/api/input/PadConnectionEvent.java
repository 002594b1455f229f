package io.hotcart.api.input;

/**
 * A controller was plugged in or unplugged.
 *
 * @param pad its slot, from 0
 * @param connected true if it is there now
 */
public record PadConnectionEvent(int pad, boolean connected) implements InputEvent {}
