package io.hotcart.api.host;

/**
 * How to run a game.
 *
 * @param game the id of the game's mod
 * @param headless whether to run with no display
 * @param fast whether to run ticks without waiting for real time
 */
public record RunOptions(String game, boolean headless, boolean fast) {}
