package io.hotcart.api.clock;

import java.util.function.DoubleUnaryOperator;

/** Curves from 0 to 1. They give the same numbers on every machine. */
public enum Easing implements DoubleUnaryOperator {
  LINEAR,
  IN_QUAD,
  OUT_QUAD,
  IN_OUT_QUAD,
  IN_CUBIC,
  OUT_CUBIC,
  IN_OUT_SINE,
  /** Overshoots a little, and comes back. */
  OUT_BACK;

  @Override
  public double applyAsDouble(double progress) {
    double left = 1 - progress;
    return switch (this) {
      case LINEAR -> progress;
      case IN_QUAD -> progress * progress;
      case OUT_QUAD -> 1 - left * left;
      case IN_OUT_QUAD -> progress < 0.5 ? 2 * progress * progress : 1 - 2 * left * left;
      case IN_CUBIC -> progress * progress * progress;
      case OUT_CUBIC -> 1 - left * left * left;
      case IN_OUT_SINE -> (1 - StrictMath.cos(Math.PI * progress)) / 2;
      case OUT_BACK -> 1 - left * left * (1 - 2.7 * progress);
    };
  }
}
