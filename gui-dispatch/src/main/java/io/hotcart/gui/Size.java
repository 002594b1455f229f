package io.hotcart.gui;

/** A width and a height, in the screen's units. */
public record Size(double width, double height) {}
