package io.hotcart.api.clock;

import org.osgi.annotation.versioning.ProviderType;

/** Measurements of the loop, in real time. Rates are those of the last whole second. */
@ProviderType
public interface ClockFigures {
  /** Returns the frames drawn in a second. */
  double framesPerSecond();

  /** Returns the ticks run in a second. */
  double updatesPerSecond();

  /** Returns the passes of the loop in a second. */
  double passesPerSecond();

  /** Returns the seconds between the starts of the last two ticks. */
  double updateElapsed();

  /** Returns the seconds between the starts of the last two frames. */
  double frameElapsed();

  /** Returns the seconds that the last tick took to run. */
  double updateCost();

  /** Returns the seconds that the last frame took to draw. */
  double frameCost();

  /** Returns the mean of the last 10 intervals between ticks, in seconds. */
  double meanUpdateInterval();
}
