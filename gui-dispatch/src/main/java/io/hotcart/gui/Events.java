package io.hotcart.gui;

/**
 * The names of the events that a screen posts. Each rises from its widget until a method {@code
 * EVT_} with that name handles it, at last the screen's own. {@code FOCUS} and {@code BLUR} come
 * from the dispatcher.
 */
public final class Events {
  /**
   * The left button went down over the widget, which then has the pointer until it is up. With a
   * {@link Point}.
   */
  public static final String POINTER_DOWN = "POINTER_DOWN";

  /** The pointer moved with the button down, wherever it is now. With a {@link Point}. */
  public static final String DRAG = "DRAG";

  /** The button went up. With a {@link Point}. */
  public static final String POINTER_UP = "POINTER_UP";

  /** The pointer came over the widget. This does not rise. */
  public static final String ENTER = "ENTER";

  /** The pointer left the widget. This does not rise. */
  public static final String LEAVE = "LEAVE";

  /** The wheel turned over the widget. With the notches, as a {@code double}. */
  public static final String WHEEL = "WHEEL";

  /**
   * The widget was clicked, with a {@link Point}, or accepted while it had the focus, with null.
   */
  public static final String ACTIVATE = "ACTIVATE";

  /** The player wants to go back. */
  public static final String CANCEL = "CANCEL";

  /** With a {@link Direction}. If nothing handles it, the focus moves that way. */
  public static final String NAVIGATE = "NAVIGATE";

  /** With a {@link KeyStroke}. If nothing handles it, the key may cause one of the events above. */
  public static final String KEY = "KEY";

  /** With what was typed, as a {@code String}. */
  public static final String TEXT = "TEXT";

  /** A button was pressed, and names no event of its own. With its {@link Element}. */
  public static final String CLICK = "CLICK";

  /**
   * The player changed a value, and its widget names no event of its own. With its {@link Element}.
   */
  public static final String CHANGE = "CHANGE";

  /** Enter was pressed in a text field. With its {@link Element}. */
  public static final String SUBMIT = "SUBMIT";

  private Events() {}
}
