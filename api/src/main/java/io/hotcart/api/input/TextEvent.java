package io.hotcart.api.input;

/**
 * The player typed something. These come only while a plugin {@link
 * io.hotcart.api.graphics.Display#acceptText accepts text}.
 *
 * @param text one or more characters
 */
public record TextEvent(String text) implements InputEvent {}
