package io.hotcart.runtime.keep;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A field with the shape of its values. */
record KeptField(Field field, Shape shape, List<String> earlierNames) {
  static KeptField of(Field field, Shape shape) {
    field.setAccessible(true);
    return new KeptField(field, shape, Members.earlierNames(field));
  }

  String name() {
    return field.getName();
  }

  @Nullable Object get(Object target) {
    try {
      return field.get(target);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  void encodeInto(Map<String, @Nullable Object> data, Object source, Encoder encoder) {
    data.put(name(), encoder.encode(shape, get(source), name()));
  }

  /** Sets the field if the data has it, and else leaves it at its initial value. */
  void decodeFrom(Map<?, ?> data, Object target, Decoder decoder) {
    String key = Members.keyIn(data, name(), earlierNames);
    if (key == null) {
      return;
    }
    try {
      field.set(target, decoder.decode(shape, data.get(key), get(target), name()));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
