package io.hotcart.api.input;

/**
 * The pointer moved.
 *
 * @param x where it is across the logical screen
 * @param y where it is down the logical screen
 */
public record MouseMoveEvent(double x, double y) implements InputEvent {}
