package io.hotcart.runtime.clock;

/**
 * Turns real time into ticks that are owed. It multiplies from one anchor rather than adding up
 * intervals, so rounding cannot build up.
 */
final class Pace {
  private long anchor;
  private double owedAtAnchor;
  private long paidSinceAnchor;
  private double ticksPerRealSecond;

  Pace(long now) {
    anchor = now;
  }

  /** Returns the ticks owed; the fraction is how far the next one has come. */
  double owed(long now) {
    return owedAtAnchor + (now - anchor) * ticksPerRealSecond / 1e9 - paidSinceAnchor;
  }

  void pay() {
    paidSinceAnchor++;
  }

  void restart(long now, double owed) {
    anchor = now;
    owedAtAnchor = owed;
    paidSinceAnchor = 0;
  }

  void setRate(long now, double rate) {
    restart(now, owed(now));
    ticksPerRealSecond = rate;
  }

  double rate() {
    return ticksPerRealSecond;
  }

  long nanosUntilOwed(long now) {
    return ticksPerRealSecond == 0
        ? Long.MAX_VALUE
        : (long) Math.ceil((1 - owed(now)) / ticksPerRealSecond * 1e9);
  }
}
