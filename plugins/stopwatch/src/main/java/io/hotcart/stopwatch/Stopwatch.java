package io.hotcart.stopwatch;

import io.hotcart.api.clock.Clock;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Prints each second of game time. Its callback ends when the bundle stops. */
@Component
public final class Stopwatch {
  private final Clock clock;
  private long seconds;

  @Activate
  public Stopwatch(@Reference Clock clock) {
    this.clock = clock;
    seconds = (long) clock.time();
    clock.onUpdate(1, this::tick);
  }

  private void tick() {
    if (clock.time() >= seconds + 1) {
      seconds = (long) clock.time();
      System.out.println("stopwatch: " + seconds + " s");
    }
  }
}
