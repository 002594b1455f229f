package io.hotcart.api.input;

/**
 * A controller's button went down or up.
 *
 * @param pad the controller's slot, from 0
 * @param button its number, as in {@link Joystick}
 * @param down true for a press
 */
public record PadButtonEvent(int pad, int button, boolean down) implements InputEvent {}
