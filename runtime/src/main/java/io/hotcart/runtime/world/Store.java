package io.hotcart.runtime.world;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The components of one class, packed in the order of their adding, with holes where some have
 * gone.
 */
final class Store implements Holding {
  @Nullable Thing[] things = new Thing[16];
  @Nullable Object[] values = new Object[16];
  int size;
  private final int index;
  private final Components all;
  private final @Nullable Source source;
  private @Nullable Class<?> type;
  private int holes;

  Store(int index, Components all, @Nullable Class<?> type, @Nullable Source source) {
    this.index = index;
    this.all = all;
    this.type = type;
    this.source = source;
  }

  int count() {
    return size - holes;
  }

  @Nullable Object get(Thing thing) {
    int slot = slotOf(thing);
    return slot == 0 ? null : values[slot - 1];
  }

  void put(Thing thing, Object value) {
    if (slotOf(thing) == 0) {
      if (size == things.length) {
        things = Arrays.copyOf(things, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      if (thing.slots.length <= index) {
        thing.slots = Arrays.copyOf(thing.slots, index + 3);
      }
      things[size] = thing;
      thing.slots[index] = ++size;
    }
    values[thing.slots[index] - 1] = value;
  }

  void remove(Thing thing) {
    int slot = slotOf(thing);
    if (slot != 0) {
      things[slot - 1] = null;
      values[slot - 1] = null;
      thing.slots[index] = 0;
      holes++;
    }
  }

  /** Closes the holes, once they are enough to be worth a pass. */
  void sweep() {
    if (2 * holes <= size) {
      return;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      Thing thing = things[i];
      if (thing != null) {
        things[kept] = thing;
        values[kept] = values[i];
        thing.slots[index] = ++kept;
      }
    }
    Arrays.fill(things, kept, size, null);
    Arrays.fill(values, kept, size, null);
    size = kept;
    holes = 0;
  }

  @Override
  public @Nullable Class<?> type() {
    return type;
  }

  @Override
  public @Nullable Source source() {
    return source;
  }

  @Override
  public Runnable convert(@Nullable Class<?> newType, Function<Object, @Nullable Object> convert) {
    Class<?> oldType = type;
    @Nullable Thing[] oldThings = Arrays.copyOf(things, size);
    @Nullable Object[] oldValues = Arrays.copyOf(values, size);
    @Nullable Object[] converted =
        Arrays.stream(oldValues)
            .map(value -> value == null ? null : convert.apply(value))
            .toArray();
    refill(newType, oldThings, converted);
    return () -> refill(oldType, oldThings, oldValues);
  }

  private void refill(
      @Nullable Class<?> newType, @Nullable Thing[] owners, @Nullable Object[] contents) {
    Arrays.stream(things, 0, size).filter(Objects::nonNull).forEach(this::remove);
    size = 0;
    holes = 0;
    for (int i = 0; i < owners.length; i++) {
      Thing thing = owners[i];
      Object value = contents[i];
      if (thing != null && value != null && !thing.destroyed) {
        put(thing, value);
      }
    }
    all.retype(this, type, newType);
    type = newType;
  }

  private int slotOf(Thing thing) {
    return index < thing.slots.length ? thing.slots[index] : 0;
  }
}
