package io.hotcart.gui;

/** Where the pointer is, in the screen's units. */
public record Point(double x, double y) {}
