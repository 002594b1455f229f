package io.hotcart.api.clock;

import java.util.concurrent.locks.LockSupport;
import org.osgi.annotation.versioning.ConsumerType;

/** Where a clock reads real time. */
@ConsumerType
public interface TimeSource {
  /** Returns nanoseconds since any fixed moment. */
  long nanos();

  /** Waits for about this long; less is fine. */
  default void sleep(long nanos) {
    LockSupport.parkNanos(nanos);
  }
}
