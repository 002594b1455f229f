package io.hotcart.overworld.script;

/** The one parameter of most of them. */
public record Who(String name) {}
