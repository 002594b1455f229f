package io.hotcart.api.input;

import org.osgi.annotation.versioning.ProviderType;

/**
 * One player's controller. The constants hold for a gamepad; a raw joystick numbers its buttons and
 * axes as its maker did. What a controller does not have reads as untouched.
 */
@ProviderType
public interface Joystick {
  int LX = 0;
  int LY = 1;
  int LT = 2;
  int RX = 3;
  int RY = 4;
  int RT = 5;

  int A = 0;
  int B = 1;
  int X = 2;
  int Y = 3;
  int LB = 4;
  int RB = 5;
  int BACK = 6;
  int START = 7;
  int HOME = 8;
  int L3 = 9;
  int R3 = 10;
  int DPAD_UP = 11;
  int DPAD_DOWN = 12;
  int DPAD_LEFT = 13;
  int DPAD_RIGHT = 14;

  int slot();

  boolean isConnected();

  String name();

  /** Tells whether its layout is known, so that the constants apply. */
  boolean isGamepad();

  int buttonCount();

  int axisCount();

  int hatCount();

  boolean isDown(int button);

  /** Tells whether the button was held at the last tick. */
  boolean wasDown(int button);

  boolean wentDown(int button);

  boolean wentUp(int button);

  /** Returns from -1 (left or up) to 1; for a trigger, from 0. */
  double axis(int axis);

  /** Returns what the axis was at the last tick. */
  double lastAxis(int axis);

  /** Returns -1 or 1 in the tick in which the axis leaves the dead zone that way, and else 0. */
  int motion(int axis);

  /** Returns -1 for left, 1 for right, or 0. */
  int hatX(int hat);

  /** Returns -1 for up, 1 for down, or 0. */
  int hatY(int hat);

  /** Runs the heavy and the light motor, each from 0 to 1. Returns false if it cannot rumble. */
  boolean rumble(double heavy, double light, double seconds);
}
