package io.hotcart.api.system;

/**
 * The name of a state. As a parameter, it is checked at load.
 *
 * @param name the state's name in the tree
 */
public record StateRef(String name) {}
