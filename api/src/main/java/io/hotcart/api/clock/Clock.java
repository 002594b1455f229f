package io.hotcart.api.clock;

import io.hotcart.api.Subscription;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Runs ticks at a fixed rate, and frames as often as they fit between them.
 *
 * <p>Each pass of the loop runs at most one tick and then at most one frame. The clock is also an
 * OSGi service. It belongs to the game thread. A setter refuses a value that is negative, NaN or
 * infinite with an {@link IllegalArgumentException} that names the argument.
 */
@ProviderType
public interface Clock {
  /** Returns the number of ticks begun so far. */
  long ticks();

  /** Returns game time in seconds: the sum of the lengths of those ticks. */
  double time();

  /** Returns how far real time has gone from the last tick to the next, in [0, 1]. */
  double interpolation();

  /** Returns the number of ticks in a second of game time. */
  double ticksPerSecond();

  /** Sets the tick rate, between 0.001 and 1,000,000. */
  void setTicksPerSecond(double ticksPerSecond);

  /** Returns the most frames in a second, or 0 if there is no cap. */
  double frameCap();

  /** Sets the most frames in a second; 0 lifts the cap. */
  void setFrameCap(double frameCap);

  /** Tells whether the loop sleeps when it has nothing to do, rather than spinning. */
  boolean isSleeping();

  /** Chooses between sleeping, which saves power, and spinning, which is more exact. */
  void setSleeping(boolean sleeping);

  /** Returns how many late ticks run in a row before a frame is forced. */
  int maxUpdatesPerFrame();

  /** Sets how many late ticks run in a row before a frame is forced; at least 1. */
  void setMaxUpdatesPerFrame(int maxUpdatesPerFrame);

  /** Returns the real seconds that a second of game time takes. */
  double dilation();

  /** Sets the dilation, between 0.001 and 1,000,000: 2 is half speed. A tick keeps its length. */
  void setDilation(double dilation);

  /** Tells whether ticks are stopped. Frames go on. */
  boolean isPaused();

  /** Stops or resumes ticks. Time spent paused is not caught up. */
  void setPaused(boolean paused);

  /** Lets one more tick run while paused. */
  void step();

  /** Replaces the source of real time. Game time goes on from where it is. */
  void setTimeSource(TimeSource source);

  /** Tells whether the current pass runs a tick. */
  boolean updateReady();

  /** Tells whether the current pass draws a frame. */
  boolean frameReady();

  /** Returns live measurements of the loop. */
  ClockFigures figures();

  /** Calls back on every pass. Lower priorities run first; the tick and frame run at 0. */
  Subscription onPass(int priority, Runnable callback);

  /** Calls back on every tick. Lower priorities run first; the game itself is first at 0. */
  Subscription onUpdate(int priority, Runnable callback);

  /** Calls back on every frame. Lower priorities run first; the drawing itself is first at 0. */
  Subscription onFrame(int priority, Runnable callback);
}
