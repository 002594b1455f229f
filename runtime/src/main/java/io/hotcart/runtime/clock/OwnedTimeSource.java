package io.hotcart.runtime.clock;

import io.hotcart.api.clock.TimeSource;
import io.hotcart.runtime.owner.Guard;
import io.hotcart.runtime.owner.Owner;
import io.hotcart.runtime.owner.Registration;

/** A mod's source of time. It is guarded like any of its code, and ends with its owner. */
final class OwnedTimeSource extends Registration implements TimeSource {
  private final GameClock clock;
  private final Guard guard;
  private final TimeSource source;
  private TimeSource previous;
  private long last;

  OwnedTimeSource(GameClock clock, Owner owner, Guard guard, TimeSource source) {
    super(owner);
    this.clock = clock;
    this.guard = guard;
    this.source = source;
    this.previous = clock.timeSource();
    clock.setTimeSource(this);
    begin();
  }

  @Override
  public long nanos() {
    guard.call(owner(), self -> self.last = self.source.nanos(), this);
    return last;
  }

  @Override
  public void sleep(long nanos) {
    guard.call(owner(), TimeSource::sleep, source, nanos);
  }

  @Override
  protected void remove() {
    if (clock.timeSource().equals(this)) {
      clock.setTimeSource(previous);
    }
    for (TimeSource at = clock.timeSource();
        at instanceof OwnedTimeSource later;
        at = later.previous) {
      if (later.previous.equals(this)) {
        later.previous = previous;
      }
    }
  }
}
