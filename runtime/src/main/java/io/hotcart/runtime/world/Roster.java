package io.hotcart.runtime.world;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Objects in the order of their adding. Destroyed ones stay until they are swept out in bulk. */
final class Roster {
  Thing[] things = new Thing[16];
  int size;
  private int dead;

  void add(Thing thing) {
    if (size == things.length) {
      things = Arrays.copyOf(things, 2 * size);
    }
    things[size++] = thing;
  }

  /** Counts objects as destroyed, or with -1 as brought back. */
  void noteDead(int count) {
    dead += count;
  }

  int living() {
    return size - dead;
  }

  /** Drops the destroyed, once they are enough to be worth a pass. */
  void sweep() {
    if (2 * dead > size) {
      compact();
    }
  }

  void compact() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!things[i].destroyed) {
        things[kept++] = things[i];
      }
    }
    Arrays.fill(things, kept, size, null);
    size = kept;
    dead = 0;
  }

  List<Thing> toList() {
    return Arrays.stream(things, 0, size).filter(thing -> !thing.destroyed).toList();
  }

  /** Finds an object, in a roster that is in the order of ids. */
  @Nullable Thing find(long id) {
    int low = 0;
    int high = size - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (things[middle].id == id) {
        return things[middle];
      }
      if (things[middle].id < id) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return null;
  }
}
