package io.hotcart.api.input;

/**
 * A named action began or ended. It follows the event that caused it; consuming either stops both.
 *
 * @param player the player, from 0
 * @param action the action's name
 * @param down true if it began
 */
public record ActionEvent(int player, String action, boolean down) implements InputEvent {}
