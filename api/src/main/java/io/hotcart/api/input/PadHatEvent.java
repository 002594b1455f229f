package io.hotcart.api.input;

/**
 * A raw joystick's hat moved.
 *
 * @param pad the controller's slot, from 0
 * @param hat its number
 * @param x -1 for left, 1 for right, or 0
 * @param y -1 for up, 1 for down, or 0
 */
public record PadHatEvent(int pad, int hat, int x, int y) implements InputEvent {}
