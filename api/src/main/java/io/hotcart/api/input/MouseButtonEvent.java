package io.hotcart.api.input;

/**
 * A mouse button went down or up, where the pointer last moved to.
 *
 * @param button the button
 * @param down true for a press
 */
public record MouseButtonEvent(MouseButton button, boolean down) implements InputEvent {}
