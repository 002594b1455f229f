package io.hotcart.runtime.timer;

import java.util.Arrays;

/** Timers by due time and then by age. Each knows its place, so cancelling needs no search. */
final class TimerHeap {
  private ScheduledTimer[] timers = new ScheduledTimer[16];

  /** Beside the timers, so that comparing does not touch them. */
  private long[] dues = new long[16];

  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  ScheduledTimer first() {
    return timers[0];
  }

  long firstDue() {
    return dues[0];
  }

  /** Adds a timer, or moves one that is here to its new due time. */
  void put(ScheduledTimer timer) {
    if (timer.place < 0) {
      if (size == timers.length) {
        timers = Arrays.copyOf(timers, 2 * size);
        dues = Arrays.copyOf(dues, 2 * size);
      }
      timer.place = size++;
    }
    settle(timer, timer.place);
  }

  void remove(ScheduledTimer timer) {
    int place = timer.place;
    if (place < 0) {
      return;
    }
    timer.place = -1;
    ScheduledTimer last = timers[--size];
    Arrays.fill(timers, size, size + 1, null);
    if (place < size) {
      settle(last, place);
    }
  }

  private void settle(ScheduledTimer timer, int from) {
    int at = from;
    while (at > 0 && !isBefore((at - 1) / 2, timer.due, timer)) {
      at = moveInto(at, (at - 1) / 2);
    }
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && isBefore(child + 1, dues[child], timers[child])) {
        child++;
      }
      if (!isBefore(child, timer.due, timer)) {
        break;
      }
      at = moveInto(at, child);
    }
    timers[at] = timer;
    dues[at] = timer.due;
    timer.place = at;
  }

  private boolean isBefore(int place, long due, ScheduledTimer other) {
    return dues[place] != due ? dues[place] < due : timers[place].number < other.number;
  }

  private int moveInto(int hole, int from) {
    timers[hole] = timers[from];
    dues[hole] = dues[from];
    timers[hole].place = hole;
    return from;
  }
}
