package io.hotcart.api.input;

/**
 * The wheel turned.
 *
 * @param notches how far; positive is away from the player, which scrolls up
 */
public record WheelEvent(double notches) implements InputEvent {}
