package io.hotcart.api.input;

/**
 * A controller's axis moved.
 *
 * @param pad the controller's slot, from 0
 * @param axis its number, as in {@link Joystick}
 * @param value from -1 to 1, with the dead zone taken out
 */
public record PadAxisEvent(int pad, int axis, double value) implements InputEvent {}
