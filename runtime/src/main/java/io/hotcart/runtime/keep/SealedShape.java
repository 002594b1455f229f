package io.hotcart.runtime.keep;

import static java.util.Objects.requireNonNull;

import io.hotcart.runtime.text.Json;
import io.hotcart.runtime.text.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the permitted subtypes of a sealed type, marked with its simple name. */
final class SealedShape implements Shape {
  static final String TYPE = "$type";
  private static final String CONSTANT = "$constant";

  private final Map<Class<?>, Shape> byClass = new HashMap<>();
  private final Map<String, Shape> byName = new HashMap<>();

  /** Adds a subtype. Returns false if another has the same simple name. */
  boolean add(Class<?> subtype, Shape shape) {
    return byClass.put(subtype, shape) != null
        || byName.put(subtype.getSimpleName(), shape) == null;
  }

  @Override
  @SuppressWarnings("unchecked")
  public Object encode(Object value, Encoder encoder) {
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    Shape shape = byClass.get(type);
    if (shape == null) {
      throw new Mismatch(
          "holds a " + type.getName() + ", which its sealed type does not list",
          "make every subtype final or sealed");
    }
    Object content = requireNonNull(shape.encode(value, encoder));
    Map<String, Object> data =
        content instanceof Map
            ? (Map<String, Object>) content
            : new LinkedHashMap<>(Map.of(CONSTANT, content));
    data.put(TYPE, type.getSimpleName());
    return data;
  }

  @Override
  public @Nullable Object decode(Object data, @Nullable Object present, Decoder decoder) {
    Map<?, ?> members = Members.asObject(data);
    String name = String.valueOf(members.get(TYPE));
    Shape shape = byName.get(name);
    if (shape == null) {
      throw new Mismatch(
          "has the unknown " + TYPE + " " + Json.describe(members.get(TYPE)),
          Names.advise(name, byName.keySet(), "add that subtype"));
    }
    Object constant = members.get(CONSTANT);
    return shape.decode(constant != null ? constant : data, null, decoder);
  }
}
