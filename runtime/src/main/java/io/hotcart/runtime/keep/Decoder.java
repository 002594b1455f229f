package io.hotcart.runtime.keep;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns data into values. After {@link #again}, it puts the same data into the same objects, which
 * undoes whatever was done to them in between.
 */
public final class Decoder {
  static final int UNWIND_DEPTH = 100;

  private final boolean strict;
  private final IdentityHashMap<Object, Object> values;
  private final IdentityHashMap<Object, Object> origins;
  private final Set<Object> filled = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Object> claimed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Runnable> later = new ArrayDeque<>();
  private int depth;

  Decoder(
      boolean strict,
      IdentityHashMap<Object, Object> values,
      IdentityHashMap<Object, Object> origins) {
    this.strict = strict;
    this.values = values;
    this.origins = origins;
  }

  /** Returns a decoder for kept data, where members may have been added and removed. */
  public static Decoder lenient() {
    return new Decoder(false, new IdentityHashMap<>(), new IdentityHashMap<>());
  }

  /** Returns a decoder for what people write, where every member must be known and given. */
  static Decoder strict() {
    return new Decoder(true, new IdentityHashMap<>(), new IdentityHashMap<>());
  }

  /** Starts another round over the same data. */
  public void again() {
    filled.clear();
  }

  boolean isStrict() {
    return strict;
  }

  /** Finishes the steps that were put off. */
  void finish() {
    try {
      while (!later.isEmpty()) {
        later.removeFirst().run();
      }
    } finally {
      later.clear();
    }
  }

  @Nullable Object decode(
      Shape shape, @Nullable Object data, @Nullable Object present, Object step) {
    try {
      if (++depth > Encoder.MAX_DEPTH) {
        throw new Mismatch(
            "is nested deeper than the limit of " + Encoder.MAX_DEPTH + " levels", "use a list");
      }
      return data == null ? shape.decodeNull(this) : shape.decode(data, present, this);
    } catch (Mismatch e) {
      throw e.within(step);
    } finally {
      depth--;
    }
  }

  /** Returns the value that this data has already been given, if it is of the type. */
  <T> @Nullable T known(Object data, Class<T> type) {
    Object value = values.get(data);
    return type.isInstance(value) ? type.cast(value) : null;
  }

  /** Returns the object that the data was taken from, if its class is still the one wanted. */
  @Nullable Object origin(Object data, Class<?> type) {
    Object origin = origins.get(data);
    return origin != null && origin.getClass() == type ? origin : null;
  }

  /** Ties a value to its data. Returns true if it has yet to be filled in this round. */
  boolean bind(Object data, Object value) {
    Object before = values.put(data, value);
    return filled.add(data) || !Members.same(before, value);
  }

  /** Returns true the first time in this round that it is asked about this data. */
  boolean firstVisit(Object data) {
    return filled.add(data);
  }

  /** Returns true if no other data has been given this object to fill. */
  boolean claim(Object present) {
    return claimed.add(present);
  }

  void soon(Runnable step) {
    if (depth < UNWIND_DEPTH) {
      step.run();
    } else {
      later.add(step);
    }
  }
}
