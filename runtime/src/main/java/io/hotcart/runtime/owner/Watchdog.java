package io.hotcart.runtime.owner;

import io.hotcart.api.mod.Problem;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Names the mod and the line when a call into a mod does not return. */
public final class Watchdog {
  /** How long one call may take before it is reported. */
  public static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

  private final Guard guard;
  private final Consumer<Problem> reporter;
  private long entries = -1;
  private long since;
  private boolean reported;

  public Watchdog(Guard guard, Consumer<Problem> reporter) {
    this.guard = guard;
    this.reporter = reporter;
  }

  /** Looks at the game thread from another one, and reports each hang once. */
  public void check(long now) {
    Owner owner = guard.current();
    if (owner == null || guard.entries() != entries) {
      entries = guard.entries();
      since = now;
      reported = false;
    } else if (!reported && now - since >= PATIENCE) {
      reported = true;
      StackTraceElement[] stack = guard.gameThread().getStackTrace();
      reporter.accept(
          new Problem(
              Problem.Kind.HANG,
              Blame.placeOf(owner, List.of(stack)),
              owner.role()
                  + " has not returned for "
                  + TimeUnit.NANOSECONDS.toSeconds(now - since)
                  + " seconds, and the game hangs on it",
              "end this loop or wait, or remove " + owner.account().mod(),
              "the game thread is" + Blame.frames(stack)));
    }
  }
}
